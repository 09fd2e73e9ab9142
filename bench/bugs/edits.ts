import { modes } from '../../src/content/catalog.ts'
import type { Level } from '../../src/content/level.ts'
import { print } from '../../src/node/terminal.ts'
import { changesByRun } from '../../src/tester/baseline/changes.ts'
import {
    readBaseline,
    writeBaseline,
    type Baseline,
    type SavedRun,
} from '../../src/tester/baseline/file.ts'
import { planBaseline } from '../../src/tester/baseline/plan.ts'
import { recordBaseline } from '../../src/tester/baseline/record.ts'
import { Plays } from '../../src/tester/passes/plays.ts'
import { backendFor, forManySessions } from '../../src/vm/backend.ts'
import { printTable } from '../table.ts'
import { openEditLevels } from './edit-levels.ts'
import { randomEdit, type Edit } from './edit-nodes.ts'
import { createOracle } from './edit-oracle.ts'

/** `changesBehaviour` is the oracle's verdict, and `isReported` the baseline's. */
type Result = Omit<Edit, 'level'> & {
    engine: string
    seed: number
    changesBehaviour: boolean
    isReported: boolean
}

/** Saves a baseline as `judgeline test --save-baseline` does by default, and reads it back. */
const baselineOf = async (level: Level): Promise<Baseline> => {
    const setup = { backend: forManySessions(backendFor(level.engine)) }
    const scenarios = await planBaseline(new Plays(level, setup))
    const bytes = writeBaseline(await recordBaseline(level, setup, scenarios, modes), level.name)
    return readBaseline(bytes, level.name) as Baseline
}

/** To save time, this makes only the runs that use the edited mode, and stops at the first change. */
const isReportedBy = async (baseline: Baseline, { level, mode }: Edit): Promise<boolean> => {
    const isWatched = (run: SavedRun): boolean => run.mode === 'play' && run.frames !== 'none'
    const runs = baseline.runs.filter(
        (run) => run.mode === mode || (mode === 'watch' && isWatched(run)),
    )
    const setup = { backend: backendFor(level.engine) }
    for await (const { changes, fault } of changesByRun(
        level,
        setup,
        { ...baseline, runs },
        level.name,
    ))
        if (fault || changes.length > 0) return true
    return false
}

/** Tries the edits of `count` seeds, from `seed` on. */
async function* tryEdits(level: Level, seed: number, count: number): AsyncGenerator<Result> {
    const baseline = await baselineOf(level)
    const oracle = await createOracle(level)
    for (const mode of modes) {
        const unedited = { level, mode, kind: 'drop', description: '' } as const
        if ((await oracle(level, mode)) || (await isReportedBy(baseline, unedited)))
            throw new Error(`${level.name} differs from itself in ${mode} mode`)
    }
    for (let each = seed; each < seed + count; each++) {
        const edit = randomEdit(level, each)
        const { level: edited, ...rest } = edit
        const changesBehaviour = await oracle(edited, edit.mode)
        const isReported = await isReportedBy(baseline, edit)
        yield { ...rest, engine: level.name, seed: each, changesBehaviour, isReported }
    }
}

const rowOf = (name: string, results: readonly Result[]): Record<string, string | number> => {
    const changing = results.filter(({ changesBehaviour }) => changesBehaviour)
    const found = changing.filter(({ isReported }) => isReported).length
    return {
        Edits: name,
        Made: results.length,
        'Change behaviour': changing.length,
        Found: found,
        Share: changing.length > 0 ? `${((100 * found) / changing.length).toFixed(1)}%` : '',
        'Reported, though the oracle saw no change':
            results.filter(({ isReported }) => isReported).length - found,
    }
}

/** Makes `count` random edits to the nodes of each npm engine, and prints the share that a baseline finds. */
export const benchEdits = async ({ seed = 1, count = 60 } = {}): Promise<void> => {
    const results: Result[] = []
    for (const level of await openEditLevels())
        for await (const result of tryEdits(level, seed, count)) results.push(result)

    const rowsBy = (key: 'engine' | 'mode' | 'kind'): Record<string, string | number>[] =>
        [...new Set(results.map((each) => each[key]))].sort().map((name) =>
            rowOf(
                name,
                results.filter((each) => each[key] === name),
            ),
        )
    printTable(`Random node edits, with a baseline (seeds ${seed} to ${seed + count - 1})`, [
        ...rowsBy('engine'),
        ...rowsBy('mode'),
        ...rowsBy('kind'),
        rowOf('All', results),
    ])
    for (const { engine, description, changesBehaviour, isReported, ...result } of results)
        if (changesBehaviour && !isReported)
            print(`Missed: ${engine}, seed ${result.seed}: ${description}`)
}
