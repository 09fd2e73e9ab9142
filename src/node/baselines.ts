import { join } from 'node:path'
import { hashOfText } from '../content/bytes.ts'
import { unlessMissing } from '../content/errors.ts'
import { compareBaseline } from '../tester/baseline/compare.ts'
import { readBaseline, writeBaseline } from '../tester/baseline/file.ts'
import { recordBaseline } from '../tester/baseline/record.ts'
import type { Observation } from '../tester/findings.ts'
import { faultOf } from '../tester/modes.ts'
import { faultDiagnostic } from '../tester/report.ts'
import type { Trial } from '../tester/passes/trial.ts'
import { readSourceFile } from './disk.ts'
import { saveFile } from '../cli/run-files.ts'
import type { TestSettings } from '../cli/test/settings.ts'

/** A level's name is a stranger's: it may be no file name, or differ from another only by case. */
const fileNameOf = async (name: string): Promise<string> => {
    const plain = name
        .toLowerCase()
        .replace(/[^a-z\d_-]+/g, '_')
        .slice(0, 80)
    const suffix = plain === name ? '' : `-${(await hashOfText(name)).slice(0, 8)}`
    return `${plain}${suffix}.baseline.zip`
}

const save = async (trial: Trial, path: string): Promise<Observation[]> => {
    const { level, setup } = trial
    const script = level.engine.play
        ? (await trial.solution()).script
        : { version: 1 as const, touches: [] }
    const fault = await faultOf(async () =>
        saveFile(path, writeBaseline(await recordBaseline(level, setup, script), path)),
    )
    if (!fault) return []
    return [{ ...faultDiagnostic(fault), message: `${fault.message}; no baseline was saved` }]
}

const compare = async ({ level, setup }: Trial, path: string): Promise<Observation[]> => {
    const bytes = await unlessMissing(readSourceFile(path))
    if (bytes) return compareBaseline(level, setup, readBaseline(bytes, path), path)
    const message = `there is no baseline at ${path}`
    return [{ code: 'baseline-missing', severity: 'error', message, count: 1 }]
}

/** The pass that saves a level's baseline in a folder, or compares it with the one there. */
export const baselinePass =
    ({ folder, action }: NonNullable<TestSettings['baseline']>) =>
    async (trial: Trial): Promise<Observation[]> =>
        ({ save, compare })[action](trial, join(folder, await fileNameOf(trial.level.name)))
