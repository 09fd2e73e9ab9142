import { fromDeltas, type Replay } from '../../replay/replay.ts'
import { byIndex, type Note } from '../../runtime/scoring/result.ts'
import { countUpTo } from '../../runtime/sorted.ts'
import { seconds } from '../compare/describe.ts'
import { compareLooks } from '../compare/looks.ts'
import { pairWithReplay, type Owner, type TracedPlay } from '../compare/pairing.ts'
import { faultObservation, type Observation } from '../findings.ts'
import type { Plays } from './plays.ts'
import { runTraced } from './traced.ts'

/** The seconds that are watched before the replay ends. */
const lastMoments = 1.5

/** No touch has reached a note that is due this many seconds later. */
const untouched = 0.2

/** A replay with the results and exports of its first notes alone. */
const upTo = (replay: Replay, count: number): Replay => {
    const { inputs, entities } = replay.data
    const later = new Set(fromDeltas(inputs.entityIndex).slice(count))
    const data = {
        ...replay.data,
        inputs: {
            entityIndex: inputs.entityIndex.slice(0, count),
            time: inputs.time.slice(0, count),
            judgment: inputs.judgment.slice(0, count),
            accuracy: inputs.accuracy.slice(0, count),
        },
        entities: entities.map((entity, index) => (later.has(index) ? { data: [] } : entity)),
    }
    return { ...replay, data }
}

/**
 * Watches the replay that quitting would have left, when the most notes were on their way. Those
 * have no result, but play drew them, and so must the replay.
 */
export const watchQuit = async (
    { level, setup, solution }: Plays,
    play: TracedPlay,
    replay: Replay,
): Promise<Observation[]> => {
    const { notes } = play.session
    const due = byIndex(solution!.notes)
    // The stretch of a hold's tail begins as long before its head as that of a tap does before the tap.
    const lead = solution!.notes.reduce(
        (least, { time, stretch }) => Math.min(least, time - stretch.from),
        Infinity,
    )
    const dueAt = ({ entity = -1 }: Owner): number =>
        (due.get(entity)?.stretch.from ?? -Infinity) + lead
    const starts = Float64Array.from(due.keys(), (entity) => dueAt({ entity })).sort()
    const onTheirWay = ({ time }: Note): number =>
        countUpTo(starts, time + lastMoments / 2) - countUpTo(starts, time + 2 * untouched)
    const [last] = notes
        .filter(({ index, time }) => due.has(index) && time > lastMoments)
        .sort((a, b) => onTheirWay(b) - onTheirWay(a))
    if (!last) return []

    const { trace, fault } = await runTraced('watch', level, {
        ...setup,
        replay: upTo(replay, notes.indexOf(last) + 1),
        stretches: [{ from: last.time - lastMoments, to: last.time }],
        checks: false,
    })
    const name = `the replay of a play that is quit at ${seconds(last.time)}`
    if (fault) return [{ ...faultObservation(fault), message: `${fault.message} (in ${name})` }]
    const pairing = pairWithReplay(play, trace)
    const found = compareLooks({
        ...pairing,
        names: ['play', name],
        counts: (owner, time) =>
            pairing.counts(owner, time) &&
            dueAt(owner) > last.time + untouched + pairing.slackAt(time),
        noteOf: () => undefined,
    })
    // Any other difference shows in the whole replay too.
    return found.filter(({ subject }) => subject === 'sprite missing of notes')
}
