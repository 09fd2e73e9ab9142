import { createListingBudget, type ListingBudget } from '../formats/budget.ts'
import { isGzip } from '../formats/bytes.ts'
import { createCatalog, kinds } from '../catalog.ts'
import type { Catalog, EngineEntry, ReadOptions, Resource } from '../catalog.ts'
import { findEngineBuilds, isEngineFile } from './engine-build.ts'
import { ContentError, messageOf } from '../errors.ts'
import { leaveOut } from '../formats/items.ts'
import { isRecord } from '../formats/json.ts'
import { checkLimit, limits } from '../limits.ts'
import { pairLevels, type LooseFile } from './loose-levels.ts'
import { mediaTypeOf } from '../formats/media.ts'
import { firstAssets, mergeCatalogs, withDefaults, withEmbedded } from './merge.ts'
import { parseLevelData } from '../formats/schemas/level-data.ts'
import { cleanPath, isClutter } from '../paths.ts'
import { findServerRoots, readServerTree, type ListingOptions, type Tree } from './tree.ts'
import { isZip, readZip } from '../formats/zip.ts'

/** A file that the user gave. */
export type SourceFile = {
    path: string
    /** Names it in messages, in place of its path. */
    label?: string
    /** Whether the user named it, not just its folder. By default, a path with no folder is. */
    isNamed?: boolean
    read(): Promise<Uint8Array>
}

export type OpenOptions = ReadOptions & {
    /** More engines for loose levels to pair with, after those among the files. */
    engines?: readonly EngineEntry[] | undefined
    /** Names the files as a whole in messages. */
    label?: string | undefined
}

/** What was found in some files, before the loose levels have engines. */
export type FoundFiles = { catalogs: Catalog[]; builds: EngineEntry[]; loose: LooseFile[] }

const resourceOf = ({ path, label = path, read }: SourceFile): Resource => ({
    label,
    read: () =>
        read().catch((cause: unknown) => {
            if (cause instanceof ContentError) throw cause
            throw new ContentError(label, `could not be read (${messageOf(cause)})`, { cause })
        }),
})

const audioEnding = /\.(mp3|ogg|oga|opus|wav|flac|m4a|aac)$/i

const identify = (
    bytes: Uint8Array,
    path: string,
    label: string,
    isNamed: boolean,
    budget: ListingBudget,
) => {
    const media = mediaTypeOf(bytes)
    if (media?.startsWith('image/')) return { type: 'image' } as const
    if (media || audioEnding.test(path)) return { type: 'audio' } as const
    if (/\.scp$/i.test(path))
        throw new ContentError(label, 'is not a collection, which is a zip file')

    // In a folder, a damaged file is reported only if it looks as if it was meant to be a level.
    const isMeant = isNamed || isGzip(bytes) || /(^|\/)(levels\/[^/.]+|LevelData)$/.test(path)
    let json: unknown
    try {
        json = budget.decodeJson(bytes, label, 'jsonBytes')
    } catch (error) {
        if (isMeant) throw error
    }
    if (!isRecord(json) || !('entities' in json)) {
        if (!isNamed) return undefined
        throw new ContentError(label, 'is not level data: it has no "entities"')
    }
    const archetypes = parseLevelData(json, label).entities.map((entity) => entity.archetype)
    return { type: 'level', archetypes } as const
}

const isEmpty = ({ catalogs, builds, loose }: FoundFiles): boolean =>
    !builds.length &&
    !loose.some((file) => file.type === 'level' || file.isNamed) &&
    catalogs.every((catalog) => kinds.every((kind) => !catalog[kind].length))

const search = async (
    files: readonly SourceFile[],
    label: string,
    options: ListingOptions,
    depth: number,
): Promise<FoundFiles> => {
    checkLimit('files', files.length, label)
    const kept = files
        .map((file) => ({ source: file, path: cleanPath(file.path), file: resourceOf(file) }))
        .map((file) => ({ ...file, isNamed: file.source.isNamed ?? !file.path.includes('/') }))
        .filter(({ path, isNamed }) => isNamed || !isClutter(path))
    const tree: Tree = new Map(kept.map(({ path, file }) => [path, file]))

    const roots = findServerRoots(tree)
    checkLimit('servers', roots.length, label)
    const inServer = (path: string) => roots.some((root) => path.startsWith(root))
    const rest = createCatalog()
    const builds = findEngineBuilds(new Map([...tree].filter(([path]) => !inServer(path))))
    const found: FoundFiles = { catalogs: [], builds, loose: [] }
    for (const root of roots) found.catalogs.push(await readServerTree(tree, root, label, options))

    for (const [index, { path, file, isNamed }] of kept.entries()) {
        if (isEngineFile(path) || (inServer(path) && !isNamed)) continue
        options.signal?.throwIfAborted()
        options.budget.check()
        options.onProgress?.(index / kept.length)
        try {
            const bytes = await file.read()
            if (!isZip(bytes)) {
                const kind = identify(bytes, path, file.label, isNamed, options.budget)
                if (kind) found.loose.push({ path, file, isNamed, ...kind })
            } else if (isNamed || (/\.scp$/i.test(path) && depth < 2)) {
                const inner = await searchZip(bytes, file.label, options, depth + 1)
                found.catalogs.push(...inner.catalogs)
                found.builds.push(...inner.builds)
                found.loose.push(...inner.loose)
            }
        } catch (error) {
            if (isNamed) throw error
            leaveOut(error, rest.warnings)
        }
    }
    found.catalogs.push(rest)
    if (!isEmpty(found)) return found
    const [warning] = found.catalogs.flatMap((catalog) => catalog.warnings)
    const nothing = 'holds no level, engine, skin, effect, particle, background or replay'
    throw new ContentError(
        label,
        warning ? `${nothing} that can be read (${warning.message})` : nothing,
    )
}

const searchZip = (
    bytes: Uint8Array,
    label: string,
    { signal, budget }: ListingOptions,
    depth: number,
) => {
    const entries = readZip(bytes, label)
    const size = entries.reduce((sum, entry) => sum + entry.size, 0)
    // Resources are compressed, so only a zip bomb expands this much. Nesting multiplies it.
    if (size > bytes.length * 100 && (depth > 1 || size > limits.fileBytes.most)) {
        throw new ContentError(label, 'exceeds the limit of expanding 100 times when unzipped')
    }
    const files = entries.map(({ path, read }) => ({
        path,
        label: `${label}/${cleanPath(path)}`,
        isNamed: false,
        read: async () => read(),
    }))
    return search(files, label, { signal, budget }, depth)
}

/** Sorts files by their content into collections, static servers, engine builds and the rest. */
export const searchFiles = (
    files: readonly SourceFile[],
    options: OpenOptions = {},
): Promise<FoundFiles> => {
    const label = options.label ?? (cleanPath(files[0]?.path ?? '').split('/')[0] || 'the folder')
    return search(files, label, { ...options, budget: createListingBudget(label) }, 0)
}

/** Pairs loose levels with engines, and gives engines that lack assets the first that were found. */
export const assemble = async (
    all: readonly FoundFiles[],
    options: OpenOptions = {},
): Promise<Catalog> => {
    const builds = createCatalog({ engines: all.flatMap((found) => found.builds) })
    const listed = mergeCatalogs([
        builds,
        ...all.flatMap((found) => found.catalogs.map(withEmbedded)),
    ])
    const loose = all.flatMap((found) => found.loose)
    const levels = await pairLevels(loose, [...listed.engines, ...(options.engines ?? [])], options)
    const catalog = mergeCatalogs([createCatalog({ levels }), listed])
    if (loose[0] && kinds.every((kind) => !catalog[kind].length)) {
        throw new ContentError(loose[0].file.label, 'needs a level data file to go with it')
    }
    return withDefaults(catalog, firstAssets(catalog))
}

/** Opens collections, static servers, engine builds, and level files with their music and covers. */
export const openFiles = async (
    files: readonly SourceFile[],
    options: OpenOptions = {},
): Promise<Catalog> => assemble([await searchFiles(files, options)], options)
