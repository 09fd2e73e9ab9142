import type { Observation } from '../findings.ts'
import type { Trace } from '../observers/trace.ts'
import type { Started } from './cues.ts'
import { seconds, Warnings } from './describe.ts'

type Lingering = { loop: Started; what: string; liftedAt: number; time: number }

/** The loops that began under a finger, and still go on `delay` seconds after the last has lifted. */
const lingeringIn = (trace: Trace, delay: number): Lingering[] => {
    const { touched, times, stretches = [{ from: -Infinity, to: Infinity }] } = trace
    const sounds = trace.sounds.filter(({ isLooped, isScheduled }) => isLooped && !isScheduled)
    return touched.flatMap(({ from, to: liftedAt }, place) => {
        const time = times.find((each) => each >= liftedAt + delay)
        if (time === undefined || time >= (touched[place + 1]?.from ?? Infinity)) return []
        if (!stretches.some((stretch) => stretch.from <= from && time <= stretch.to)) return []
        const loops = [
            ...sounds.filter(({ until }) => until! > time).map((loop) => ({ loop, what: 'clip' })),
            ...trace.loopsAt(time).map((loop) => ({ loop, what: 'particle effect' })),
        ]
        return loops
            .filter(({ loop }) => loop.time > Math.max(0, from - delay) && loop.time <= liftedAt)
            .map((each) => ({ ...each, liftedAt, time }))
    })
}

/**
 * Reports `loop-leak` for a loop that goes on when a hold is dropped. One that outlasts the fingers
 * in an exact play too is not tied to them.
 */
export const compareLingering = (exact: Trace, careless: Trace): Observation[] => {
    const keyOf = ({ what, loop }: Lingering): string => `looped ${what} "${loop.name}"`
    const untied = new Set(lingeringIn(exact, 0.15).map(keyOf))
    const warnings = new Warnings()
    for (const each of lingeringIn(careless, 0.3)) {
        if (untied.has(keyOf(each))) continue
        const { loop, liftedAt, time } = each
        const message = `${keyOf(each)} goes on when a hold is dropped: the last finger lifts at ${seconds(liftedAt)}, and it is still going at ${seconds(time)}`
        warnings.add('loop-leak', `dropped hold of ${loop.archetype}`, { ...loop, time }, message)
    }
    return warnings.list
}
