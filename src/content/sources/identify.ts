import { bytesResource, type LevelEntry, type Resource } from '../catalog.ts'
import type { Chart } from '../charts/chart.ts'
import { chartFormatOf } from '../charts/formats.ts'
import { ContentError, type ContentWarning } from '../errors.ts'
import type { ListingBudget } from '../formats/budget.ts'
import { isGzip } from '../formats/bytes.ts'
import { decodeJson, encodeJson, isRecord } from '../formats/json.ts'
import { mediaTypeOf } from '../formats/media.ts'
import { parseLevelData } from '../formats/schemas/level-data.ts'
import { isZip, notACollection } from '../formats/zip.ts'
import { baseName } from '../paths.ts'

/** One of the files that an engine or an asset is made of. */
type Part =
    | 'configuration'
    | 'play'
    | 'watch'
    | 'preview'
    | 'tutorial'
    | 'rom'
    | 'skinData'
    | 'particleData'
    | 'effectData'
    | 'effectAudio'
    | 'backgroundData'
    | 'backgroundConfiguration'

export type FoundFile = {
    path: string
    file: Resource
    /** Whether the user named it, and not just its folder. */
    isNamed: boolean
}

export type LooseLevel = FoundFile & {
    type: 'level'
    archetypes: string[]
    /** What its item or its chart says of it. */
    details?: Partial<Omit<LevelEntry, 'engine'>>
    /** The engine that its item names. */
    engineName?: string
    chart?: Pick<Chart, 'engine' | 'musicName' | 'coverName'>
}

/** A file that belongs to no server, collection or pack. */
export type LooseFile = LooseLevel | (FoundFile & { type: 'audio' | 'image' | Part })

const audioEnding = /\.(mp3|ogg|oga|opus|wav|flac|m4a|aac)$/i

/** Each part is known by keys that no part before it has all of. */
const keysOfParts: [Part, ...string[]][] = [
    ['configuration', 'options', 'ui'],
    ['tutorial', 'nodes', 'instruction'],
    ['watch', 'nodes', 'archetypes', 'updateSpawn'],
    ['play', 'nodes', 'archetypes', 'buckets'],
    ['preview', 'nodes', 'archetypes'],
    ['particleData', 'width', 'sprites', 'effects'],
    ['skinData', 'width', 'sprites'],
    ['effectData', 'clips'],
    ['backgroundData', 'fit', 'color'],
    ['backgroundConfiguration', 'blur', 'mask'],
]

/** The beginning of a file as text, as far as its letters are ASCII, in any encoding. */
const headOf = (bytes: Uint8Array): string =>
    new TextDecoder('latin1')
        .decode(bytes.subarray(0, 16_384).filter((byte) => byte > 0 && byte < 0x80))
        .trim()

const levelOf = (found: FoundFile, json: unknown): LooseLevel => ({
    ...found,
    type: 'level',
    archetypes: parseLevelData(json, found.file.label).entities.map(({ archetype }) => archetype),
})

const convertedLevel = (found: FoundFile, chart: Chart, warnings: ContentWarning[]): LooseLevel => {
    const { label } = found.file
    if (chart.losses.length > 0) {
        const message = `${label}: the ${chart.engine} engine has no place for these, so the conversion dropped them: ${chart.losses.join('; ')}`
        warnings.push({ code: 'chart-losses', message })
    }
    const file = bytesResource(label, () => encodeJson(chart.data))
    return { ...levelOf({ ...found, file }, chart.data), details: chart.details, chart }
}

/** In a folder, a damaged file is reported only if it looks as if it was meant to be content. */
const isMeant = ({ path, isNamed }: FoundFile, bytes: Uint8Array): boolean =>
    isNamed || isGzip(bytes) || /(^|\/)(levels\/[^/.]+|\w+Data|data(\.json)?)$|\.usc$/.test(path)

/** Tells what a file is by its content. Gives nothing for one in a folder that is not content. */
export const identify = async (
    found: FoundFile,
    bytes: Uint8Array,
    budget: ListingBudget,
    warnings: ContentWarning[],
): Promise<LooseFile | undefined> => {
    const { path, file, isNamed } = found
    const { label } = file
    const media = mediaTypeOf(bytes)
    if (media?.startsWith('image/')) return { ...found, type: 'image' }
    if (media || audioEnding.test(path)) return { ...found, type: 'audio' }
    if (/\.scp$/i.test(path)) throw notACollection(bytes, label)
    if (isZip(bytes) && !/\.osz$/i.test(path)) return { ...found, type: 'effectAudio' }

    let json: unknown
    let plain = bytes
    let failure: unknown
    try {
        plain = budget.unpack(bytes, label, 'jsonBytes')
        json = decodeJson(plain, label)
    } catch (error) {
        failure = error
    }
    if (isRecord(json) && 'entities' in json) return levelOf(found, json)
    const [part] =
        keysOfParts.find(([, ...keys]) => keys.every((key) => isRecord(json) && key in json)) ?? []
    if (part) return { ...found, type: part }

    const evidence = { path, bytes: plain, head: json === undefined ? headOf(plain) : '', json }
    // Notes and code quote charts, and are not charts for that.
    const format = /\.(md|html?|[cm]?[jt]s|py)$/i.test(path) ? undefined : chartFormatOf(evidence)
    if (format && 'refusal' in format) throw new ContentError(label, format.refusal)
    if (format) return convertedLevel(found, await format.convert(evidence, label), warnings)

    // A ROM is a gzip of bare numbers, so all that tells it is that it is no text.
    const isRom =
        plain !== bytes && plain.length % 4 === 0 && !/^[[{]/.test(evidence.head) && failure
    if (isRom) return { ...found, type: 'rom' }
    if (failure && isMeant(found, bytes)) throw failure
    if (!isNamed) return undefined
    const isIndex = ['db.json', 'item.json'].includes(baseName(path))
    throw new ContentError(
        label,
        isIndex
            ? 'is part of a pack, so name the whole folder'
            : 'is not level data: it has no "entities"',
    )
}
