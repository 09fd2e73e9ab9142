import { absenceOf } from '../../content/formats/engine.ts'
import { ContentError } from '../../content/errors.ts'
import type { Level, Mode, ModeData } from '../../content/level.ts'
import { callbackList, callbacks, type Callback } from '../callbacks.ts'
import { knownSlots, loadEntities, type Overrides } from './entities.ts'
import { readHud } from './hud.ts'
import { limits } from '../limits.ts'
import { Machine } from '../machine.ts'
import { BucketCell, bucketStride, EnvironmentCell } from '../memory/cells.ts'
import { judgments, type BucketWindows } from '../scoring/result.ts'
import { inCallOrder } from './active-entities.ts'
import { warnOfFractionalLife } from '../scoring/score.ts'
import { setInitialValues } from '../memory/initial-values.ts'
import type { Conditions, RecordedPlay, SessionBase, Setup, Timing } from '../session.ts'

/** Seconds from the first frame to the music or to beat 0, whichever comes first. */
const leadIn = 2

const callsPerYield = 64

const conditionsOf = (level: Level, setup: Setup): Conditions => {
    const { aspect = 16 / 9, seed = 0, audioOffset = 0, inputOffset = 0, debug = false } = setup
    const { safeArea = { left: -aspect, right: aspect, bottom: -1, top: 1 } } = setup
    const options = level.engine.configuration.options.map(
        ({ def }, i) => setup.options?.[i] ?? def,
    )
    return { aspect, seed, options, audioOffset, inputOffset, safeArea, debug }
}

const startTimeOf = (level: Level, speed: number): number =>
    Math.min(0, -level.data.bgmOffset / speed) - leadIn

/** Runs a callback of preparation on some slots, and gives its results by slot. */
export const callAll = async (
    machine: Machine,
    callback: Callback,
    slots: readonly number[],
    setup: Setup,
): Promise<Float32Array> => {
    const results = new Float32Array(machine.host.spawns.slotCount)
    const ordered = inCallOrder(machine, callback, slots)
    for (let done = 0; done < ordered.length; done++) {
        if (done % callsPerYield === 0) await setup.yieldControl?.()
        results[ordered[done]!] = machine.call(callback, ordered[done]!)
    }
    return results
}

/** In watch mode, an entity imports what it exported in the play, and how it was judged. */
const replayImports = ({ notes, exports }: RecordedPlay): Overrides => {
    const values = new Map(exports)
    for (const { index, judgment, accuracy } of notes) {
        const judged = [
            ['#JUDGMENT', judgments.indexOf(judgment)],
            ['#ACCURACY', accuracy],
        ] as const
        values.set(index, new Map([...(exports.get(index) ?? []), ...judged]))
    }
    return values
}

/** Does what every mode does first: loads the level, preprocesses it, and compiles the rest. */
export const prepare = async <M extends Mode>(
    mode: M,
    level: Level,
    setup: Setup,
    replay?: RecordedPlay,
): Promise<SessionBase<M>> => {
    const data = (level.engine as Partial<ModeData>)[mode]
    if (!data) throw absenceOf(level.engine, mode)
    const conditions = conditionsOf(level, setup)
    const ui = setup.ui ?? level.engine.configuration.ui
    const yieldControl = setup.yieldControl ?? ((): void => {})
    const machine = new Machine(mode, level, data, { ...setup, ...conditions })
    const { host, memory, program } = machine
    await yieldControl()

    setInitialValues(machine, conditions, ui, replay !== undefined)
    if (mode !== 'tutorial') loadEntities(machine, replay && replayImports(replay))
    if (replay) host.streams.restore(replay.streams)
    host.spawns.open = mode === 'play' || mode === 'watch'
    if (host.spawns.open) host.frame.time = startTimeOf(level, machine.timeline.speed)

    await yieldControl()
    await program.compile?.([callbacks.preprocess], yieldControl)
    await callAll(machine, callbacks.preprocess, [...knownSlots(machine), memory.globalSlot], setup)
    if (mode === 'watch') host.spawns.open = false
    warnOfFractionalLife(machine)
    await program.compile?.(
        callbackList.filter((callback) => callback !== callbacks.preprocess),
        yieldControl,
    )

    const environment = memory.views.environment
    // An offset that the engine left alone keeps its full precision.
    const readBack = (name: 'audioOffset' | 'inputOffset'): number => {
        const [given, value] = [conditions[name], environment[EnvironmentCell[name]]!]
        return value === Math.fround(given) || !Number.isFinite(value) ? given : value
    }
    const { audioOffset, inputOffset } = conditions
    const offsets = {
        audioOffset: mode === 'preview' ? audioOffset : readBack('audioOffset'),
        inputOffset: mode === 'play' || mode === 'watch' ? readBack('inputOffset') : inputOffset,
    }
    return {
        mode,
        level,
        data,
        given: conditions,
        conditions: { ...conditions, ...offsets },
        ui,
        hud: readHud(machine),
        frame: host.frame,
        machine,
    }
}

/** Gives the start and end of a prepared level, and the judgment windows that its engine set. */
export const timingOf = ({ level, machine, data }: SessionBase<'play' | 'watch'>): Timing => {
    const { speed } = machine.timeline
    const startTime = startTimeOf(level, speed)
    const musicEnd = ((level.music?.seconds ?? 0) - level.data.bgmOffset) / speed
    const endTime = Math.max(machine.timeline.lastBeatTime, level.music?.seconds ? musicEnd : 0)
    if (!(-startTime <= limits.levelSeconds)) {
        throw new ContentError(
            level.name,
            `bgmOffset is past the limit of ${limits.levelSeconds} seconds`,
        )
    }
    const cells = machine.memory.views.buckets
    const bucketWindows = data.buckets.map((_, bucket): BucketWindows => {
        const window = (name: keyof BucketWindows): [number, number] => {
            const at = bucket * bucketStride + BucketCell[name]
            return [cells[at]!, cells[at + 1]!]
        }
        return { perfect: window('perfect'), great: window('great'), good: window('good') }
    })
    return { speed, startTime, endTime: Math.min(endTime, limits.levelSeconds), bucketWindows }
}
