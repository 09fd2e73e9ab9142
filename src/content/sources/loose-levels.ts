import type { EngineEntry, LevelEntry, ReadOptions, Resource } from '../catalog.ts'
import { loadEngine } from '../formats/engine.ts'
import { ContentError } from '../errors.ts'
import { leaveOut } from '../formats/items.ts'
import { createReader } from '../reader.ts'
import { folderOf, stemOf } from '../paths.ts'

export type LooseFile = {
    path: string
    file: Resource
    /** Whether the user named it, and not just its folder. */
    isNamed: boolean
} & ({ type: 'level'; archetypes: string[] } | { type: 'audio' | 'image' })

const titleOf = (path: string): string => stemOf(path).replace(/(?<=.)\.[^.]*$/, '')

const hasSameName = (media: LooseFile, level: LooseFile): boolean =>
    [stemOf(level.path), titleOf(level.path)].includes(titleOf(media.path))

/**
 * A level's music or cover: the file of the same name, else its neighbour among the named files,
 * else the only one in its folder or among the named files.
 */
const companionOf = (level: LooseFile, type: 'audio' | 'image', all: LooseFile[]) => {
    const candidates = all.filter((other) => other.type === type)
    const near = candidates.filter(
        (other) => !other.isNamed && folderOf(other.path) === folderOf(level.path),
    )
    const named = candidates.filter((other) => other.isNamed)
    const sameNamed = [...near, ...named].filter((other) => hasSameName(other, level))
    if (sameNamed.length === 1) return sameNamed[0]!.file

    // The list reads either "level music level music" or "music level music level".
    const list = all.filter((other) => other.isNamed && [type, 'level'].includes(other.type))
    const step = list[0]?.type === 'level' ? 1 : -1
    const neighbour = level.isNamed ? list[list.indexOf(level) + step] : undefined
    if (neighbour?.type === type) return neighbour.file

    const [only] = [named, near].find((some) => some.length === 1) ?? []
    const isTaken = all.some((other) => other.type === 'level' && only && hasSameName(only, other))
    return isTaken ? undefined : only?.file
}

const archetypesOf = async (entry: EngineEntry, options: ReadOptions): Promise<Set<string>> => {
    try {
        const { play, watch, preview } = await loadEngine(entry, createReader(options))
        return new Set((play ?? watch ?? preview)?.archetypes.map(({ name }) => name))
    } catch (error) {
        // A broken engine is simply not chosen here. Its fault is reported if it is ever played.
        leaveOut(error, [])
        return new Set()
    }
}

/** Each level goes to the first of the engines that know the most of its entities. */
export const pairLevels = async (
    files: LooseFile[],
    engines: readonly EngineEntry[],
    { signal }: ReadOptions,
): Promise<LevelEntry[]> => {
    const levels = files.filter((file) => file.type === 'level')
    const known: Set<string>[] = []
    if (levels.length && engines.length > 1) {
        for (const engine of engines) known.push(await archetypesOf(engine, { signal }))
    }
    return levels.map((level) => {
        const fits = known.map((names) => level.archetypes.filter((name) => names.has(name)).length)
        const engine = engines[Math.max(0, fits.indexOf(Math.max(...fits)))]
        if (!engine) {
            throw new ContentError(
                level.file.label,
                "is level data, and needs an engine: add the engine's build folder, a collection or a server",
            )
        }
        const name = stemOf(level.path)
        const music = companionOf(level, 'audio', files)
        const thumbnail = companionOf(level, 'image', files)
        return { name, title: name, engine, data: level.file, music, thumbnail }
    })
}
