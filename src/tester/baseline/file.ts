import { zipSync } from 'fflate'
import * as v from 'valibot'
import { modes } from '../../content/catalog.ts'
import { ContentError } from '../../content/errors.ts'
import { finite, listOf, parseJson } from '../../content/formats/json.ts'
import { between } from '../../content/formats/schemas/common.ts'
import type { Mode } from '../../content/level.ts'
import { checkLimit } from '../../content/limits.ts'
import { readZip } from '../../content/formats/zip.ts'
import { formatTouchScript, parseTouchScript, type TouchScript } from '../../replay/touch-script.ts'
import { judgments } from '../../runtime/scoring/result.ts'

const headerSchema = v.object({
    version: v.picklist(
        [1, 2],
        'is not 1 or 2, the versions of baselines that this Judgeline reads',
    ),
    levelHash: v.string(),
    skin: v.string(),
    fps: between(1, 1000),
    aspect: between(0.1, 10),
    seed: finite,
    /** Version 2 adds these three, and is written only where one of them is set. */
    inputOffset: v.optional(finite),
    audioOffset: v.optional(finite),
    debug: v.optional(v.boolean()),
    /**
     * Only options that were not at their defaults are kept, so that a changed default is noticed.
     */
    options: listOf(v.object({ name: v.string(), value: finite })),
    names: listOf(v.string()),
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

/** What a build did with one level: its judgments for some touches, and each mode's draws. */
export type Baseline = v.InferOutput<typeof headerSchema> & {
    script: TouchScript
    tracks: Partial<Record<Mode, Uint8Array>>
}

const [headerName, scriptName] = ['baseline.json', 'touches.json']
const trackName = (mode: string): string => `${mode}.draws`

/** Writes a baseline as a zip file. The same baseline always gives the same bytes. */
export const writeBaseline = (
    { script, tracks, ...header }: Baseline,
    label: string,
): Uint8Array => {
    const encoder = new TextEncoder()
    const files: Record<string, Uint8Array> = {
        [headerName]: encoder.encode(JSON.stringify(header)),
        [scriptName]: encoder.encode(formatTouchScript(script)),
    }
    for (const [mode, bytes] of Object.entries(tracks)) {
        // A file that is too large to read back is refused now, and not when it is compared.
        checkLimit('fileBytes', bytes.length, label)
        files[trackName(mode)] = bytes
    }
    return zipSync(files, { mtime: new Date(2000, 0, 1) })
}

export const readBaseline = (bytes: Uint8Array, label: string): Baseline => {
    const files = new Map(readZip(bytes, label).map((file) => [file.path, file]))
    const read = (name: string): Uint8Array => {
        if (!files.has(name)) throw new ContentError(label, `is not a baseline: it has no ${name}`)
        return files.get(name)!.read()
    }
    const header = parseJson(headerSchema, read(headerName), label)
    const tracked = modes.filter((mode) => files.has(trackName(mode)))
    return {
        ...header,
        script: parseTouchScript(read(scriptName), label),
        tracks: Object.fromEntries(tracked.map((mode) => [mode, read(trackName(mode))])),
    }
}
