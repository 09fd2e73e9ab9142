import { touchStride } from '../../runtime/memory/cells.ts'
import { Vec2 } from '../math/vec2.ts'
import { levelStore } from '../memory/stores.ts'
import { perOwner, recordViews } from '../memory/view.ts'
import { playOnly, runningIn } from '../scope.ts'

/** A finger in this frame. Keep its `id` to find it again in the next. */
export type Touch = Readonly<{
    /** Counts up from 1. */
    id: number
    /** It landed in this frame. */
    started: boolean
    /** It lifted in this frame. */
    ended: boolean
    /** When it was last seen and when it landed, more precisely than the frame's time. */
    time: number
    startTime: number
    position: Readonly<Vec2>
    startPosition: Readonly<Vec2>
    /** Its movement since the frame before. */
    delta: Readonly<Vec2>
    /** In screen units a second, and also as `speed` and `angle` in radians. */
    velocity: Readonly<Vec2>
    speed: number
    angle: number
}>

const shape = {
    id: Number,
    started: Boolean,
    ended: Boolean,
    time: Number,
    startTime: Number,
    position: Vec2,
    startPosition: Vec2,
    delta: Vec2,
    velocity: Vec2,
    speed: Number,
    angle: Number,
}

const touchAt = recordViews(shape, levelStore('touches', touchStride), 'touch')

const listOf = perOwner((length) => Object.freeze(Array.from({ length }, (_, i) => touchAt(i))))

/** The fingers of this frame in order of landing, those that have just lifted included. */
export const touches = (): readonly Touch[] => {
    const { cells, machine } = runningIn('touches()', playOnly)
    return listOf(cells[machine.memory.blocks.update.base + 3]!)
}
