import type { ReplayData } from '@sonolus/core'
import type { Engine, Level } from '../content/level.ts'
import { judgments } from '../runtime/result.ts'
import type { Performance, Setup, WatchSession } from '../runtime/session.ts'
import { startWatch } from '../runtime/watch.ts'
import { floatsFromDeltas, fromDeltas, type Replay } from './replay.ts'

const performanceOf = ({ inputs, entities, streams = [] }: ReplayData): Performance => {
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

/** The replay's value for each of the engine's options, which may have changed since. */
export const replayOptions = ({ configuration }: Engine, replay: Replay): number[] => {
    const { options, optionNames = configuration.replayFallbackOptionNames } = replay.configuration
    return configuration.options.map(({ name, def }, place) => {
        // Two options may share a name, and then only their place tells them apart.
        const isInPlace = !optionNames || optionNames[place] === name
        return options[isInPlace ? place : optionNames.indexOf(name)] ?? def
    })
}

/** Watches a replay that `readReplay` has found to fit the level, or that was just recorded. */
export const watchReplay = (level: Level, setup: Setup, replay: Replay): Promise<WatchSession> =>
    startWatch(
        level,
        {
            ...setup,
            options: replayOptions(level.engine, replay),
            inputOffset: replay.data.inputOffset,
        },
        performanceOf(replay.data),
    )
