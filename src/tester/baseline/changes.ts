import type { Level } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import type { EngineFault } from '../../runtime/fault.ts'
import { captureFrame, type FrameCapture } from '../checks/capture.ts'
import type { Difference } from './difference.ts'
import { factDifferences, factKinds, firstOf, type FactKind } from './facts.ts'
import type { Baseline, SavedRun } from './file.ts'
import { layoutOf } from './list.ts'
import type { ListName } from './lists.ts'
import { firstUnlikeCell, rowDifference } from './row-difference.ts'
import { outlineLayout } from './predictor.ts'
import { Names } from './rows.ts'
import { ScenarioRunner } from './runner.ts'
import { Thinning } from './thinning.ts'
import { TrackReader } from './track.ts'

/** The first difference of one kind in a run. `count` is how many frames or facts differ. */
export type Change = {
    kind: FactKind | ListName | 'length'
    difference: Difference
    count: number
    capture?: FrameCapture
}

/** `fault` is one that the baseline's build did not have. */
export type RunChanges = { run: SavedRun; changes: Change[]; fault?: EngineFault }

const compareRun = async (
    runner: ScenarioRunner,
    run: SavedRun,
    names: Names,
    label: string,
): Promise<RunChanges | undefined> => {
    const { facts, tracks } = run.recording
    const changes: Change[] = []
    let lengths: (() => { expected: number; actual: number }) | undefined

    const outcome = await runner.run(run, (kind, reader, session) => {
        const values = new TrackReader(tracks[kind]!.values, layoutOf(reader.list), label)
        const outlines = new TrackReader(tracks[kind]!.outlines, outlineLayout, label)
        const thinning = new Thinning(run)
        const frames = { expected: 0, actual: 0 }
        let first: Change | undefined
        lengths ??= () => {
            for (const track of [values, outlines])
                for (; !track.isOver; frames.expected++) track.read()
            return frames
        }
        return () => {
            frames.actual++
            if (values.isOver && outlines.isOver) return
            frames.expected++
            const now = reader.read(thinning.isOutline)
            const before = (thinning.isOutline ? outlines : values).read()
            thinning.pass(before.count)
            const cell = firstUnlikeCell(reader, before, now)
            if (!cell) return
            if (first) return void first.count++
            const difference = rowDifference({ session, names, reader, before, now }, cell)
            first = {
                kind,
                difference,
                count: 1,
                capture: captureFrame(session, difference.marks!),
            }
            changes.push(first)
        }
    })
    if (!outcome) return undefined
    if (outcome.fault && outcome.fault.code !== run.fault)
        return { run, changes: [], fault: outcome.fault }

    for (const kind of run.fault ? [] : factKinds) {
        const all = factDifferences(facts[kind] ?? [], outcome.facts[kind] ?? [])
        const difference = firstOf(all)
        if (difference) changes.push({ kind, difference, count: all.length })
    }
    const frames = lengths?.()
    if (changes.length === 0 && frames && frames.expected !== frames.actual) {
        const difference = { site: {}, subject: 'the number of frames', field: 'frames', ...frames }
        changes.push({ kind: 'length', difference, count: 1 })
    }
    return { run, changes }
}

/** Makes each of a baseline's runs again, and tells how it differs. Unchanged runs are told too. */
export async function* changesByRun(
    level: Level,
    setup: DriverSetup,
    baseline: Baseline,
    label: string,
): AsyncGenerator<RunChanges> {
    const names = new Names(baseline.names)
    const runner = new ScenarioRunner(level, setup, names)
    for (const run of baseline.runs) {
        const result = level.engine[run.mode] && (await compareRun(runner, run, names, label))
        if (result) yield result
    }
}
