import { touchStride, UpdateCell } from '../../runtime/memory/cells.ts'
import { Vec2 } from '../math/vec2.ts'
import { levelStore } from '../memory/stores.ts'
import { perOwner, recordViews } from '../memory/view.ts'
import { playOnly, runningIn } from '../scope.ts'

/** A finger in this frame. Keep its `id` to find it again in the next. */
export type Touch = Readonly<{
    /** Ids count up from 1. */
    id: number
    /** Whether the finger landed in this frame. */
    started: boolean
    /** Whether the finger lifted in this frame. */
    ended: boolean
    /** When it was last seen and when it landed, more precisely than the frame's time. */
    time: number
    startTime: number
    position: Readonly<Vec2>
    startPosition: Readonly<Vec2>
    /** Its movement since the frame before. */
    delta: Readonly<Vec2>
    /** The velocity is in screen units a second. `speed` and `angle`, in radians, give it too. */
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

/** Returns this frame's fingers in order of landing, including those that have just lifted. */
export const touches = (): readonly Touch[] => {
    const { memory } = runningIn('touches()', playOnly).machine
    return listOf(memory.views.update[UpdateCell.touchCount]!)
}
