import { readdir } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { hashOfText } from '../content/formats/bytes.ts'
import { modes } from '../content/catalog.ts'
import { unlessMissing } from '../content/errors.ts'
import { compareBaseline } from '../tester/baseline/compare.ts'
import { readBaseline, writeBaseline } from '../tester/baseline/file.ts'
import { recordBaseline } from '../tester/baseline/record.ts'
import { noTouches } from '../replay/touch-script.ts'
import { catchFault } from '../runtime/fault.ts'
import { faultObservation, type Observation } from '../tester/findings.ts'
import { observeEach, type Pass } from '../tester/passes/passes.ts'
import type { Plays, Touches } from '../tester/passes/plays.ts'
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

const modesIn = (fileName: string): typeof modes | ['play'] =>
    fileName.includes('+') ? ['play'] : modes

const save = async (plays: Plays, folder: string): Promise<Observation[]> => {
    const { level } = plays
    const all: Touches[] = level.engine.play
        ? await plays.touches()
        : [{ script: noTouches, setup: plays.setup }]
    return observeEach(all, async ({ input, setup, script }) => {
        const name = await fileNameOf(level.name, input)
        const path = join(folder, name)
        const fault = await catchFault(async () =>
            saveFile(
                path,
                writeBaseline(await recordBaseline(level, setup, script, modesIn(name)), path),
            ),
        )
        if (!fault) return []
        return [{ ...faultObservation(fault), message: `${fault.message}; no baseline was saved` }]
    })
}

/** A baseline holds its touches, so that of an input is compared even when the input is not given. */
const compare = async ({ level, setup, inputs }: Plays, folder: string): Promise<Observation[]> => {
    const prefix = `${await safeName(level.name)}+`
    const stored = (await readdir(folder).catch(() => [])).filter(
        (name) => name.startsWith(prefix) && name.endsWith(ending),
    )
    const expected = await Promise.all(
        [{ input: undefined }, ...inputs].map(({ input }) => fileNameOf(level.name, input)),
    )
    const found: Observation[] = []
    for (const name of new Set([...expected, ...stored.sort()])) {
        const path = join(folder, name)
        const bytes = await unlessMissing(readSourceFile(path))
        const message = `there is no baseline at ${path}`
        if (bytes)
            found.push(
                ...(await compareBaseline(
                    level,
                    setup,
                    readBaseline(bytes, path),
                    path,
                    modesIn(name),
                )),
            )
        else
            found.push({
                code: 'baseline-missing',
                severity: 'error',
                message,
                count: 1,
                subject: name,
            })
    }
    return found
}

/** The pass that saves a level's baselines in a folder, or compares it with those there. */
export const baselinePass =
    ({ folder, action }: BaselineFolder): Pass['run'] =>
    (plays) =>
        ({ save, compare })[action](plays, folder)
