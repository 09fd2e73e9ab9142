import { zipSync } from 'fflate'
import * as v from 'valibot'
import { modes } from '../../content/catalog.ts'
import { ContentError } from '../../content/errors.ts'
import { checkValueCount, finite, listOf, parseJson } from '../../content/formats/json.ts'
import { readZip } from '../../content/formats/zip.ts'
import type { Mode } from '../../content/level.ts'
import { checkLimit } from '../../content/limits.ts'
import { formatTouchScript, parseTouchScript, type TouchScript } from '../../replay/touch-script.ts'
import { judgments } from '../../runtime/scoring/result.ts'
import { factKinds, factSchema, type Facts } from './facts.ts'
import { listsOfMode, type ListName } from './lists.ts'
import { conditionEntries, scenarioSchema, type Scenario } from './scenario.ts'

const versionSchema = v.object({
    version: v.picklist(
        [1, 2],
        'is not 1 or 2, the versions of baselines that this Judgeline reads',
    ),
})

const commonEntries = { levelHash: v.string(), skin: v.string(), names: listOf(v.string()) }

const version1Schema = v.object({
    version: v.literal(1),
    ...commonEntries,
    ...conditionEntries,
    notes: listOf(
        v.object({
            index: finite,
            archetype: v.string(),
            judgment: v.picklist(judgments),
            accuracy: finite,
            time: finite,
        }),
        'entities',
    ),
})

const version2Schema = v.object({
    version: v.literal(2),
    ...commonEntries,
    effect: v.string(),
    particle: v.string(),
    /** The modes that were looked for, and whether the engine had each. */
    modes: v.record(v.picklist(modes), v.boolean()),
    /** `fault` is the code of the fault that ended the run. */
    runs: listOf(v.object({ ...scenarioSchema.entries, fault: v.optional(v.string()) })),
})

const factsSchema = v.record(v.picklist(factKinds), v.array(factSchema))

/** One play's judgments, and the draws of that play, the autoplay, the preview and the tutorial. */
export type Version1Baseline = v.InferOutput<typeof version1Schema> & {
    script: TouchScript
    tracks: Partial<Record<Mode, Uint8Array>>
}

/** Each frame of a list is in one of its two tracks. */
type Tracks = { values: Uint8Array; outlines: Uint8Array }

/** What a build did in a run. */
type Recording = { facts: Facts; tracks: Partial<Record<ListName, Tracks>> }

export type SavedRun = Scenario & { fault?: string; recording: Recording }

/** What a build did with one level, in each of some runs. */
export type Baseline = Omit<v.InferOutput<typeof version2Schema>, 'runs'> & { runs: SavedRun[] }

const [headerName, scriptName, factsName] = ['baseline.json', 'touches.json', 'facts.json']

/** Writes a baseline as a zip file. The same baseline always gives the same bytes. */
export const writeBaseline = ({ runs, ...header }: Baseline, label: string): Uint8Array => {
    const encoder = new TextEncoder()
    const scenarios = runs.map(({ script: _script, recording: _recording, ...rest }) => rest)
    const files = new Map([[headerName, JSON.stringify({ ...header, runs: scenarios })]])
    const tracks = new Map<string, Uint8Array>()
    for (const { id, script, recording } of runs) {
        if (script) files.set(`${id}/${scriptName}`, formatTouchScript(script))
        files.set(`${id}/${factsName}`, JSON.stringify(recording.facts))
        for (const [list, both] of Object.entries(recording.tracks))
            for (const [part, bytes] of Object.entries(both))
                if (bytes.length > 0) tracks.set(`${id}/${list}.${part}`, bytes)
    }
    // A file that is too large to read back is refused now, and not when it is compared.
    for (const bytes of tracks.values()) checkLimit('fileBytes', bytes.length, label)
    for (const text of files.values()) {
        checkLimit('jsonBytes', text.length, label)
        checkValueCount(text, label)
    }
    const texts = [...files].map(([name, text]) => [name, encoder.encode(text)])
    return zipSync(Object.fromEntries([...texts, ...tracks]), { mtime: new Date(2000, 0, 1) })
}

export const readBaseline = (bytes: Uint8Array, label: string): Baseline | Version1Baseline => {
    const files = new Map(readZip(bytes, label).map((file) => [file.path, file]))
    const read = (name: string): Uint8Array => {
        if (!files.has(name)) throw new ContentError(label, `is not a baseline: it has no ${name}`)
        return files.get(name)!.read()
    }
    const headerBytes = read(headerName)
    if (parseJson(versionSchema, headerBytes, label).version === 1) {
        const tracked = modes.filter((mode) => files.has(`${mode}.draws`))
        return {
            ...parseJson(version1Schema, headerBytes, label),
            script: parseTouchScript(read(scriptName), label),
            tracks: Object.fromEntries(tracked.map((mode) => [mode, read(`${mode}.draws`)])),
        }
    }

    const readRecording = ({ id, mode }: Scenario): Recording => {
        const track = (name: string): Uint8Array =>
            files.get(`${id}/${name}`)?.read() ?? new Uint8Array()
        const tracks = listsOfMode[mode].map((list) => [
            list,
            { values: track(`${list}.values`), outlines: track(`${list}.outlines`) },
        ])
        const path = `${id}/${factsName}`
        const facts = parseJson(factsSchema, read(path), `${label}/${path}`)
        return { facts, tracks: Object.fromEntries(tracks) }
    }
    const header = parseJson(version2Schema, headerBytes, label)
    const runs = header.runs.map((run) => {
        const path = `${run.id}/${scriptName}`
        return {
            ...run,
            script:
                run.mode === 'play' ? parseTouchScript(read(path), `${label}/${path}`) : undefined,
            // A recording is unpacked when it is used, so that only one is in memory at a time.
            get recording(): Recording {
                return readRecording(run)
            },
        }
    })
    return { ...header, runs }
}
