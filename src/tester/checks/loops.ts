import type { Cue } from '../../runtime/effects/host.ts'
import { UpdateCell } from '../../runtime/memory/cells.ts'
import type { PlaySession, WatchSession } from '../../runtime/session.ts'
import { effectCorners } from '../compare/cues.ts'
import { canBeSeen } from '../compare/shapes.ts'
import type { CreateCheck } from './check.ts'

/** The clock of a loop runs only while every finger is up, as it always is in watch mode. */
type Loop = Cue & { isTouched: boolean; clockAtStart: number; clockAtDespawn?: number }

/** In seconds of that clock: how long a loop may outlast its entity, and how long it may last at all. */
const grace = { despawned: 0.5, active: 5 }

/** So many old loops of an active entity, from as many different seconds, are piling up. */
const leastPile = 3

/** A longer frame is a hurried one, which no engine is made for. */
const longestFrame = 0.1

const nameOf = ({ machine: { host } }: PlaySession | WatchSession, { type, id }: Cue): string =>
    type === 'loopedSound'
        ? `looped clip ${host.clips.describe(id)}`
        : `looped particle effect ${host.effects.describe(id)}`

/**
 * Reports `loop-leak` for the looped sounds and effects that are left when a run ends. It ends at
 * its last note, so those that may yet be stopped are spared, as is scenery from before the first.
 */
export const checkLoops: CreateCheck = (session, reporter) => {
    if (session.mode !== 'play' && session.mode !== 'watch') return undefined
    const { frame, machine } = session
    const { cues, particles } = machine.host
    const sounds = new Map<number, Loop>()
    const effects = new Map<number, Loop>()
    let clock = 0
    let firstNote = Infinity
    let [previousTime, reviewedAt] = [Infinity, -Infinity]

    const begin = (cue: Cue, isTouched: boolean): void => {
        const loop = { ...cue, isTouched, clockAtStart: clock }
        if (cue.type === 'loopedSound') sounds.set(cue.instance, loop)
        if (cue.type === 'loopedEffect') effects.set(cue.instance, loop)
    }
    for (const cue of cues) if (cue.site.time === undefined && cue.instance > 0) begin(cue, false)

    /** Forgets the effects that have ended, and notes which loops have lost their entity. */
    const review = (): void => {
        reviewedAt = frame.time
        for (const instance of effects.keys())
            if (particles.find(instance) < 0) effects.delete(instance)
        if (sounds.size + effects.size === 0) return
        const active = new Set(session.active)
        for (const loop of [...sounds.values(), ...effects.values()])
            if (loop.time > frame.time) loop.clockAtStart = clock
            else if (!active.has(loop.slot)) loop.clockAtDespawn ??= clock
    }

    const isLeaked = (loop: Loop, _place: number, left: Loop[]): boolean => {
        const isOld = (each: Loop): boolean => clock - each.clockAtStart >= grace.active
        if (clock - (loop.clockAtDespawn ?? clock) >= grace.despawned) return true
        if (!isOld(loop)) return false
        const seconds = new Set<number>()
        for (const each of left) {
            if (each.type === loop.type && each.id === loop.id && isOld(each))
                seconds.add(Math.floor(each.time))
            if (seconds.size >= leastPile) return true
        }
        return loop.isTouched
    }

    return {
        frame() {
            const length = frame.skipped ? 0 : frame.time - previousTime
            const isTouched =
                session.mode === 'play' && machine.memory.views.update[UpdateCell.touchCount]! > 0
            previousTime = frame.time
            if (!isTouched && length > 0) clock += length
            if (frame.judged.length > 0) firstNote = Math.min(firstNote, frame.time)
            if (length <= longestFrame)
                for (const cue of cues) if (cue.type.startsWith('looped')) begin(cue, isTouched)
            for (const command of frame.sounds)
                if (command.type === 'stop') sounds.delete(command.loop)
            if (Math.abs(frame.time - reviewedAt) >= grace.despawned / 2) review()
        },
        finish() {
            review()
            const shown = [...effects.values()].filter(({ instance }) =>
                canBeSeen(session, effectCorners(frame, particles.find(instance))),
            )
            const left = [...sounds.values(), ...shown].filter(
                ({ time, isTouched }) =>
                    time > 0 && (isTouched || time >= firstNote - longestFrame),
            )
            for (const loop of left.filter(isLeaked)) {
                const name = nameOf(session, loop)
                const after =
                    loop.clockAtDespawn === undefined ? '' : ', long after its entity despawned'
                const message = `${name} starts at ${loop.time.toFixed(3)} s and is never stopped: it is still going when the level ends${after}`
                reporter.warn('loop-leak', name, { ...loop.site, time: loop.time }, message)
            }
        },
    }
}
