import { stat } from 'node:fs/promises'
import { parseAddress } from '../content/address.ts'
import { createCatalog } from '../content/catalog.ts'
import type { Assets, Catalog, Entry, LevelEntry } from '../content/catalog.ts'
import { isEngineFile } from '../content/engine-build.ts'
import { unlessMissing } from '../content/errors.ts'
import { assemble, searchFiles, type Findings, type SourceFile } from '../content/files.ts'
import { defaultsOf } from '../content/free-pack.ts'
import type { Level } from '../content/level.ts'
import { loadLevel } from '../content/load.ts'
import { withEngines } from '../content/merge.ts'
import { connect } from '../content/server.ts'
import { isBuilt, openBundled, openFreePack } from './bundled.ts'
import { listFolder, onDisk, sourceFile } from './disk.ts'
import { textFlag, UsageError, type SourceFlags } from '../cli/arguments.ts'
import { guardedFetch } from './guarded-fetch.ts'
import { isModulePath, openModule, type Module } from './module.ts'

export type Sources = {
    catalog: Catalog
    /** From the free pack, for what nothing supplies. */
    defaults: Assets
    /** Picked by flags. */
    chosen: Assets
    /** The addresses of the servers among the sources. */
    servers: string[]
    modules: Module[]
}

export const isServerAddress = (source: string): boolean => /^(https?|sonolus):\/\//i.test(source)

const openServer = async (link: string, flags: SourceFlags): Promise<Catalog> => {
    const { address, kind, name } = parseAddress(link)
    const server = connect(address, { fetch: guardedFetch(address, true) })
    if (kind && name) return createCatalog({ [kind]: [await server.entry(kind, name)] })

    // A large server is not listed whole for the sake of one level.
    const { level: wanted, ...others } = flags
    const level = await unlessMissing(wanted ? server.entry('levels', wanted) : undefined)
    if (level && !Object.values(others).some(Boolean)) return createCatalog({ levels: [level] })
    const catalog = await server.catalog()
    if (level) catalog.levels = [level]
    return catalog
}

const namesOf = (entries: readonly Entry[]): string => {
    const names = [...new Set(entries.map(({ name }) => name))]
    return (
        names.slice(0, 30).join(', ') + (names.length > 30 ? ` and ${names.length - 30} more` : '')
    )
}

const pick = <T extends Entry>(
    kind: string,
    entries: readonly T[],
    name?: string,
): T | undefined => {
    if (name === undefined) return undefined
    const entry = entries.find((each) => each.name.normalize() === name.normalize())
    if (entry) return entry
    const choice = entries.length ? `There are: ${namesOf(entries)}` : 'There is none at all'
    throw new UsageError(`The sources have no ${kind} named "${name}". ${choice}`)
}

const readFlags = (flags: SourceFlags): SourceFlags =>
    Object.fromEntries(
        (['level', 'engine', 'skin', 'effect', 'particle', 'background'] as const).map((name) => [
            name,
            textFlag(`--${name}`, flags[name]),
        ]),
    )

const gather = async (sources: readonly string[], flags: SourceFlags) => {
    const findings: Findings[] = []
    const modules: Module[] = []
    const add = (catalog: Catalog) => findings.push({ catalogs: [catalog], builds: [], loose: [] })
    const engineFiles: SourceFile[] = []
    for (const source of new Set(sources)) {
        if (isServerAddress(source)) {
            add(await openServer(source, flags))
        } else if ((await onDisk(source, stat(source))).isDirectory()) {
            const files = (await listFolder(source)).map((path) => sourceFile(path, false))
            findings.push(await searchFiles(files, { label: source }))
        } else if (isModulePath(source)) {
            modules.push(await openModule(source))
            add(modules.at(-1)!.catalog)
        } else if (isEngineFile(source)) {
            engineFiles.push(sourceFile(source, true))
        } else {
            findings.push(await searchFiles([sourceFile(source, true)], { label: source }))
        }
    }
    // As `dist/*` names them, one by one.
    if (engineFiles.length) findings.push(await searchFiles(engineFiles))
    return { findings, modules }
}

/** Merges the sources on a command line. With none, they are the bundled levels. */
export const openSources = async (
    sources: readonly string[],
    given: SourceFlags = {},
): Promise<Sources> => {
    const flags = readFlags(given)
    const freePack = await openFreePack()
    const { findings, modules } = await gather(sources, flags)
    let catalog = sources.length ? await assemble(findings) : await openBundled()

    // A replay of a bundled level names its engine, but cannot carry the code.
    if (catalog.engines.some(({ files, loaded }) => !files && !loaded) && isBuilt()) {
        catalog = withEngines(catalog, (await openBundled()).engines)
    }
    const engine = pick('engine', catalog.engines, flags.engine)
    if (engine) catalog.levels = catalog.levels.map((level) => ({ ...level, engine }))

    return {
        catalog,
        modules,
        servers: sources.filter(isServerAddress).map((link) => parseAddress(link).address),
        defaults: defaultsOf(freePack),
        chosen: {
            skin: pick('skin', [...catalog.skins, ...freePack.skins], flags.skin),
            effect: pick('effect', [...catalog.effects, ...freePack.effects], flags.effect),
            particle: pick(
                'particle',
                [...catalog.particles, ...freePack.particles],
                flags.particle,
            ),
            background: pick(
                'background',
                [...catalog.backgrounds, ...freePack.backgrounds],
                flags.background,
            ),
        },
    }
}

/** Every level, or the one that `--level` names. */
export const levelsOf = ({ catalog }: Sources, flags: SourceFlags = {}): LevelEntry[] => {
    const named = pick('level', catalog.levels, readFlags(flags).level)
    if (named) return [named]
    if (catalog.levels.length) return catalog.levels
    const reasons = catalog.warnings.slice(0, 5).map(({ message }) => `\n  ${message}`)
    throw new UsageError(
        `The sources hold no level. Add a level data file or a collection${reasons.join('')}`,
    )
}

export const loadLevelOf = ({ chosen, defaults }: Sources, entry: LevelEntry): Promise<Level> =>
    loadLevel(entry, { ...chosen, defaults })

/** The only level, or the one that `--level` names. */
export const loadChosenLevel = async (
    sources: Sources,
    flags: SourceFlags = {},
): Promise<Level> => {
    const levels = levelsOf(sources, flags)
    if (levels.length === 1) return loadLevelOf(sources, levels[0]!)
    throw new UsageError(
        `The sources hold ${levels.length} levels. Pick one with --level: ${namesOf(levels)}`,
    )
}

export const openLevel = async (
    sources: readonly string[],
    flags: SourceFlags = {},
): Promise<Level> => loadChosenLevel(await openSources(sources, flags), flags)
