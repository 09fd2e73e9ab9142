import { createCatalog, kinds } from '../catalog.ts'
import type { Catalog, EngineEntry, Resource } from '../catalog.ts'
import { ContentError, messageOf, passedOver, type ContentWarning } from '../errors.ts'
import { createListingBudget } from '../formats/budget.ts'
import { leaveOut } from '../formats/items.ts'
import { takeTurn } from '../turns.ts'
import { isZip, readZip } from '../formats/zip.ts'
import { groupBy } from '../group-by.ts'
import { checkLimit, limits } from '../limits.ts'
import { cleanPath, folderOf, isClutter } from '../paths.ts'
import { engineOf, engineRoleOf } from './engine-build.ts'
import { identify, type LooseFile } from './identify.ts'
import { assetsIn } from './loose-assets.ts'
import { pairLevels, type PairingOptions } from './loose-levels.ts'
import { firstAssets, mergeCatalogs, withDefaults, withEmbedded } from './merge.ts'
import { findSourcePacks, readSourcePack } from './source-packs.ts'
import { findServerRoots, readServerTree, type ListingOptions, type Tree } from './tree.ts'

/** A file that the user gave. */
export type SourceFile = {
    path: string
    /** Names it in messages, in place of its path. */
    label?: string
    /** Whether the user named it, not just its folder. By default, a path with no folder is. */
    isNamed?: boolean
    read(): Promise<Uint8Array>
}

export type OpenOptions = PairingOptions & {
    /** Is told of a named file that cannot be read, which then does not stop the others. */
    onDamaged?: ((error: ContentError) => void) | undefined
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

const isEmpty = ({ catalogs, builds, loose }: FoundFiles): boolean =>
    !builds.length &&
    !loose.some((file) => file.type === 'level' || file.isNamed) &&
    catalogs.every((catalog) => kinds.every((kind) => !catalog[kind].length))

const lacks: Partial<Record<LooseFile['type'], string>> = {
    skinData: 'it is the data of a skin, and no texture is beside it',
    particleData: 'it is the data of particles, and no texture is beside it',
    effectData: 'it lists sound effects, and no zip of them is beside it',
    effectAudio: 'it is a zip file, which is opened only if it is named or ends in .scp',
    backgroundData: 'it is the data of a background, and no image is beside it',
    backgroundConfiguration: 'it configures a background, and no whole background is beside it',
    rom: 'it is a binary file that no engine beside it uses',
}

const isLevelPart = ({ type }: LooseFile): boolean => ['level', 'audio', 'image'].includes(type)

/** Makes engines and assets of the files in each folder. An asset beside an engine is its own. */
const gatherParts = (files: LooseFile[], tree: Tree, warnings: ContentWarning[]): FoundFiles => {
    const used = new Set<LooseFile>()
    const builds: EngineEntry[] = []
    const catalogs = [...groupBy(files, ({ path }) => folderOf(path)).values()].map((near) => {
        const assets = assetsIn(near, used)
        const engine = engineOf(near, tree, used)
        if (engine) builds.push({ ...engine, ...firstAssets(assets) })
        return assets
    })
    const left = files.filter((file) => !used.has(file))
    for (const { type, file } of left.filter((each) => !isLevelPart(each)))
        warnings.push(
            passedOver(file.label, lacks[type] ?? 'its engine has another file for that part'),
        )
    return { catalogs, builds, loose: left.filter(isLevelPart) }
}

const join = (all: FoundFiles[]): FoundFiles => ({
    catalogs: all.flatMap(({ catalogs }) => catalogs),
    builds: all.flatMap(({ builds }) => builds),
    loose: all.flatMap(({ loose }) => loose),
})

/** A named zip is a collection, unless its name says that it is an effect's sounds or a beatmap. */
const isCollection = (path: string, isNamed: boolean, depth: number): boolean =>
    isNamed
        ? !/(^|\/)(effect)?audio(\.zip)?$|\.osz$/i.test(path)
        : /\.scp$/i.test(path) && depth < 2

const search = async (
    files: readonly SourceFile[],
    label: string,
    options: ListingOptions & Pick<OpenOptions, 'onDamaged'>,
    depth: number,
): Promise<FoundFiles> => {
    checkLimit('files', files.length, label)
    const kept = files
        .map((source) => {
            const path = cleanPath(source.path)
            return {
                path,
                file: resourceOf(source),
                isNamed: source.isNamed ?? !path.includes('/'),
            }
        })
        .filter(({ path, isNamed }) => isNamed || !isClutter(path))
    const tree: Tree = new Map(kept.map(({ path, file }) => [path, file]))
    const roots = findServerRoots(tree)
    const packs = findSourcePacks(tree)
    checkLimit('servers', roots.length + packs.length, label)
    const inPacks = new Set(packs.flatMap(({ paths }) => paths))
    const inServer = (path: string): boolean => roots.some((root) => path.startsWith(root))

    const all: FoundFiles[] = []
    const rest = createCatalog()
    for (const root of roots)
        all.push({
            catalogs: [await readServerTree(tree, root, label, options)],
            builds: [],
            loose: [],
        })
    for (const pack of packs) {
        const { catalog, loose } = await readSourcePack(tree, pack, label, options)
        all.push({ catalogs: [catalog], builds: [], loose })
    }

    const loose: LooseFile[] = []
    for (const [index, found] of kept.entries()) {
        const { path, file, isNamed } = found
        if (inPacks.has(path) || (inServer(path) && !isNamed)) continue
        options.signal?.throwIfAborted()
        options.budget.check()
        options.onProgress?.(index / kept.length)
        const role = engineRoleOf(path)
        if (role) loose.push({ ...found, type: role })
        else {
            try {
                const bytes = await file.read()
                if (isZip(bytes) && isCollection(path, isNamed, depth)) {
                    all.push(await searchZip(bytes, file.label, options, depth + 1))
                } else
                    loose.push(
                        ...[
                            (await identify(found, bytes, options.budget, rest.warnings)) ?? [],
                        ].flat(),
                    )
            } catch (error) {
                if (!isNamed) leaveOut(error, rest.warnings)
                else if (options.onDamaged && error instanceof ContentError)
                    options.onDamaged(error)
                else throw error
            }
        }
    }
    const found = join([
        ...all,
        gatherParts(loose, tree, rest.warnings),
        { catalogs: [rest], builds: [], loose: [] },
    ])
    if (!isEmpty(found)) return found

    const [warning] = found.catalogs.flatMap((catalog) => catalog.warnings)
    const nothing = 'holds no level, engine, skin, effect, particle, background or replay'
    throw new ContentError(
        label,
        warning ? `${nothing} that can be read (${warning.message})` : nothing,
    )
}

/** Unpacking a file of this size takes some milliseconds. */
const largeFileBytes = 250_000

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
    const files = entries.map(({ path, size: fileSize, read }) => ({
        path,
        label: `${label}/${cleanPath(path)}`,
        isNamed: false,
        read: async () => {
            if (fileSize > largeFileBytes) await takeTurn()
            return read()
        },
    }))
    return search(files, label, { signal, budget }, depth)
}

/** Sorts files by their content into collections, static servers, engine builds and the rest. */
export const searchFiles = async (
    files: readonly SourceFile[],
    options: OpenOptions = {},
): Promise<FoundFiles> => {
    const label = options.label ?? (cleanPath(files[0]?.path ?? '').split('/')[0] || 'the folder')
    await takeTurn()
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
    const catalog = mergeCatalogs([levels, listed])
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
