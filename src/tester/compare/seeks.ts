import type { Driver } from '../../driver/driver.ts'
import { isInStretches } from '../../driver/stretches.ts'
import { seededRandom } from '../../runtime/random.ts'
import type { WatchSession } from '../../runtime/session.ts'
import type { Observation } from '../findings.ts'
import type { Trace } from '../observers/trace.ts'
import { CueLog } from './cues.ts'
import { describeDifference, seconds, Warnings } from './describe.ts'
import { tight } from './looks.ts'
import { differencesOf } from './match.ts'
import { spritesOf } from './shapes.ts'
import { ByTime } from './unmatched.ts'

/** An effect that comes again and again may be this many seconds out of step after a seek. */
const effectSlack = 0.3

/** The frames to seek to: far jumps, each with a short hop on and one back, as notes stay alive. */
const destinations = (trace: Trace, jumps: number, seed: number): number[] => {
    const times = trace.times.filter((time) => isInStretches(trace.stretches, time - effectSlack))
    const random = seededRandom(seed)
    const looping = times.flatMap((time, place) => (trace.loopsAt(time).length > 0 ? place : []))
    return Array.from({ length: jumps }, (_, jump) => {
        const share = random()
        const atLoop = jump % 2 === 1 ? looping[Math.floor(share * looping.length)] : undefined
        const place = atLoop ?? Math.floor(share * times.length)
        return [place, place + 2, place + 1].flatMap((each) => times[each] ?? [])
    }).flat()
}

/**
 * Drags the progress bar about, as a viewer would, and reports `seek-mismatch` where that shows
 * something else than `trace` does, which is of this same session played straight through.
 */
export const compareSeeks = (
    driver: Driver<WatchSession>,
    trace: Trace,
    jumps: number,
): Observation[] => {
    const { session } = driver
    const warnings = new Warnings()
    const played = new ByTime(trace.effects)

    for (const time of destinations(trace, jumps, session.given.seed)) {
        const from = session.frame.time
        const seek = `a seek ${time < from ? 'back' : 'forwards'} from ${seconds(from)}`
        // What one entity hands to another may take a frame to arrive.
        const cues = new CueLog(session)
        driver.seek(time - 1 / driver.fps)
        cues.read()
        driver.step(time)
        cues.read()

        for (const effect of cues.effects) {
            const isDue = played
                .around(time, effectSlack)
                .some(
                    ({ name, archetype }) => name === effect.name && archetype === effect.archetype,
                )
            if (effect.isLooped || isDue) continue
            const message = `${seek} sets off particle effect "${effect.name}", which playing there does not`
            warnings.add('seek-mismatch', `set off in ${effect.callback}`, effect, message)
        }
        const expected = trace.sceneAt(time)!
        const parts = [
            ['sprite', expected.sprites, spritesOf(session)],
            ['looped effect', expected.loops, cues.loopedEffects()],
        ] as const
        for (const [what, first, second] of parts)
            for (const difference of differencesOf(first, second, () => tight)) {
                const message = describeDifference(what, difference, [
                    'plain playback',
                    `the frame after ${seek}`,
                ])
                const site = { ...(difference.first ?? difference.second), time }
                warnings.add('seek-mismatch', `${what} ${difference.kind}`, site, message)
            }
    }
    // What lies past the last note was not traced, but must bear a seek too.
    for (const time of [session.endTime, session.startTime]) driver.seek(time)
    return warnings.list
}
