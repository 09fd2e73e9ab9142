import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { buffer } from 'node:stream/consumers'
import * as v from 'valibot'
import type { Catalog } from '../../content/catalog.ts'
import type { Assertions } from '../../content/engine.ts'
import { ContentError } from '../../content/errors.ts'
import { parseJson } from '../../content/formats/json.ts'
import { openCollection } from '../../content/sources/collection.ts'
import { withAssertions } from '../../content/sources/merge.ts'
import { ModuleError } from '../bundle.ts'
import { packageFolder, shownPath } from '../disk.ts'
import { note, warn } from '../terminal.ts'
import { findInterpreter } from './interpreter.ts'
import type { PythonProject } from './project.ts'

/** A compiled project. It is plain data, so that it can be sent to a worker thread. */
export type PythonBuild = {
    project: PythonProject
    /** The bytes of a `.scp` with its engine, levels and resources. */
    collection: Uint8Array
    engineName: string
    assertions: Assertions
    /** The files that the project's own code wrote while it was built. */
    written: string[]
}

const script = join(packageFolder, 'src', 'node', 'python', 'build_project.py')

const place = v.pipe(
    v.tuple([v.string(), v.number()]),
    v.transform(([file, line]) => `${shownPath(file)}:${line}`),
)
const placedMessage = v.object({ message: v.string(), places: v.array(place) })

/** The first line that the script prints. */
const headerSchema = v.object({
    error: v.optional(placedMessage),
    engine: v.optional(v.string(), ''),
    checks: v.optional(v.record(v.string(), placedMessage), {}),
    warnings: v.array(v.string()),
    written: v.array(v.string()),
})

const runScript = async (python: string, project: PythonProject): Promise<Buffer> => {
    // -B keeps bytecode out of the project, and -P keeps the script's folder out of its imports.
    const child = spawn(python, ['-B', '-P', script, project.importRoot, project.module], {
        cwd: project.folder,
        // With a fixed seed, a set of strings has the same order in every build.
        env: { PYTHONHASHSEED: '0', PYTHONIOENCODING: 'utf-8', ...process.env },
        stdio: ['ignore', 'pipe', 'pipe'],
    })
    createInterface(child.stderr).on('line', note)
    const [output, [status, signal]] = await Promise.all([
        buffer(child.stdout),
        once(child, 'close'),
    ])
    if (status === 0 && output.length > 0) return output
    const ending = signal ? `was ended by ${signal}` : `exited with status ${status}`
    throw new ContentError(project.label, `Python ${ending} before the build was done`)
}

/** Runs a project's code, with its runtime checks on. It is trusted code, as a module is. */
export const buildPythonProject = async (
    project: PythonProject,
    namedPython?: string,
): Promise<PythonBuild> => {
    const { label, inputs } = project
    const python = await findInterpreter(project, namedPython)
    if (process.stderr.isTTY) note(`Building ${label} with ${shownPath(python)}...`)
    const output = await runScript(python, project)
    const headerEnd = output.indexOf('\n') + 1
    const header = parseJson(headerSchema, output.subarray(0, headerEnd), `the build of ${label}`)
    if (header.error) {
        const [where = label, ...callers] = header.error.places
        const trace = callers.map((caller) => `\n  called from ${caller}`).join('')
        throw new ModuleError(where, header.error.message + trace, inputs, undefined)
    }
    for (const warning of header.warnings) warn(`${label}: ${warning}`)
    return {
        project,
        collection: new Uint8Array(output.subarray(headerEnd)),
        engineName: header.engine,
        assertions: header.checks,
        written: header.written,
    }
}

export const openPythonBuild = async (build: PythonBuild): Promise<Catalog> => {
    const catalog = await openCollection(build.collection, build.project.label)
    return withAssertions(catalog, ({ name }) =>
        name === build.engineName ? build.assertions : undefined,
    )
}
