import { readdir } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { hashOfText } from '../content/formats/bytes.ts'
import { modes } from '../content/catalog.ts'
import { unlessMissing } from '../content/errors.ts'
import { compareBaseline } from '../tester/baseline/compare.ts'
import { readBaseline, writeBaseline } from '../tester/baseline/file.ts'
import { planBaseline, planInput } from '../tester/baseline/plan.ts'
import { recordBaseline } from '../tester/baseline/record.ts'
import { compareVersion1 } from '../tester/baseline/version-1.ts'
import { counted } from '../content/text.ts'
import { describeRun } from '../tester/baseline/scenario.ts'
import { catchFault, EngineFault } from '../runtime/fault.ts'
import { faultObservation, type Observation } from '../tester/findings.ts'
import { observeEach, type Pass } from '../tester/passes/pass.ts'
import type { Plays } from '../tester/passes/plays.ts'
import { readSourceFile, saveFile } from './disk.ts'

export type BaselineFolder = { folder: string; action: 'save' | 'compare' }

const ending = '.baseline.zip'

/** A level's name is a stranger's: it may be no file name, or differ from another only by case. */
const safeName = async (name: string): Promise<string> => {
    const plain = name
        .toLowerCase()
        .replace(/[^a-z\d_-]+/g, '_')
        .slice(0, 80)
    return plain === name ? plain : `${plain}-${(await hashOfText(name)).slice(0, 8)}`
}

/** `LEVEL.baseline.zip` has every mode. `LEVEL+INPUT.baseline.zip` has the play of one input. */
const fileNameOf = async (level: string, input?: string): Promise<string> =>
    (await safeName(level)) + (input ? `+${await safeName(basename(input))}` : '') + ending

const isOfInput = (fileName: string): boolean => fileName.includes('+')

const save = async (plays: Plays, folder: string, remarks: string[]): Promise<Observation[]> => {
    const { level } = plays
    const inputs = level.engine.play ? plays.inputs : []
    if (plays.depth === 'quick')
        remarks.push('--quick had no effect on the baseline that was saved')
    return observeEach([{ input: undefined }, ...inputs], async (touches) => {
        const path = join(folder, await fileNameOf(level.name, touches.input))
        const isInput = 'script' in touches
        const scenarios = isInput ? planInput(level, touches) : await planBaseline(plays)
        const baseline = await catchFault(() =>
            recordBaseline(level, plays.setup, scenarios, isInput ? ['play', 'watch'] : modes),
        )
        if (baseline instanceof EngineFault) {
            const message = `${baseline.message}; no baseline was saved`
            return [{ ...faultObservation(baseline), message }]
        }
        await saveFile(path, writeBaseline(baseline, path))
        remarks.push(`saved ${path}`)
        const cut = baseline.runs.filter(({ fault }) => fault)
        if (cut[0])
            remarks.push(
                `${path} holds ${counted(cut.length, 'run')} only up to a fault of the engine, such as ${cut[0].fault} in ${describeRun(cut[0])}`,
            )
        return []
    })
}

const compareFile = async (
    { level, setup, depth }: Plays,
    path: string,
    remarks: string[],
): Promise<Observation[]> => {
    const name = basename(path)
    const bytes = await unlessMissing(readSourceFile(path))
    if (!bytes) {
        const message = `there is no baseline at ${path}; if the level or the input is new, save one with --save-baseline`
        return [{ code: 'baseline-missing', severity: 'error', message, count: 1, subject: name }]
    }
    const baseline = readBaseline(bytes, path)
    if (baseline.version === 2) {
        const runs = baseline.runs.filter(({ frames }) => depth !== 'quick' || frames === 'all')
        if (runs.length < baseline.runs.length)
            remarks.push(
                `--quick compared ${runs.length} of the ${baseline.runs.length} runs in ${path}`,
            )
        return compareBaseline(level, setup, { ...baseline, runs }, path, isOfInput(name))
    }
    const lacking = isOfInput(name) ? '' : 'mistimed touches, other options and screens, '
    remarks.push(
        `${path} is of version 1, which holds only judgments and draws; save it again to compare ${lacking}sounds, particles, the HUD, score and life, exports and replays`,
    )
    return compareVersion1(level, setup, baseline, path, isOfInput(name) ? ['play'] : modes)
}

/** A baseline holds its touches, so that of an input is compared even when the input is not given. */
const compare = async (plays: Plays, folder: string, remarks: string[]): Promise<Observation[]> => {
    const { level, inputs } = plays
    const prefix = `${await safeName(level.name)}+`
    const stored = (await readdir(folder).catch(() => [])).filter(
        (name) => name.startsWith(prefix) && name.endsWith(ending),
    )
    const expected = await Promise.all(
        [{ input: undefined }, ...inputs].map(({ input }) => fileNameOf(level.name, input)),
    )
    const found: Observation[] = []
    for (const name of new Set([...expected, ...stored.sort()]))
        found.push(...(await compareFile(plays, join(folder, name), remarks)))
    return found
}

/** The pass that saves a level's baselines in a folder, or compares it with those there. */
export const baselinePass =
    ({ folder, action }: BaselineFolder): Pass['run'] =>
    (plays, { remarks }) =>
        ({ save, compare })[action](plays, folder, remarks)
