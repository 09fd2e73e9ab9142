import type { ReplayData } from '@sonolus/core'
import { judgments } from '../runtime/scoring/result.ts'
import type { RecordedPlay } from '../runtime/session.ts'
import { floatsFromDeltas, fromDeltas } from './replay.ts'

/** What watch mode needs of a replay that `readReplay` has accepted, or that was just recorded. */
export const recordedPlayOf = ({ inputs, entities, streams = [] }: ReplayData): RecordedPlay => {
    const times = fromDeltas(inputs.time)
    return {
        notes: fromDeltas(inputs.entityIndex).map((index, i) => ({
            index,
            judgment: judgments[inputs.judgment[i]!]!,
            accuracy: inputs.accuracy[i]!,
            time: times[i]!,
        })),
        exports: new Map(
            entities.map(({ data }, index) => [
                index,
                new Map(data.map(({ name, value }) => [name, value])),
            ]),
        ),
        streams: new Map(
            streams.map(({ id, keys, values }) => [
                Math.fround(id),
                { keys: floatsFromDeltas(keys), values: floatsFromDeltas(values) },
            ]),
        ),
    }
}
