import { stat } from 'node:fs/promises'
import { basename, dirname } from 'node:path'
import { createCatalog, type LevelEntry, type ReplayEntry } from '../content/catalog.ts'
import { ContentError, messageOf } from '../content/errors.ts'
import { decodeJson, isRecord } from '../content/formats/json.ts'
import type { Level } from '../content/level.ts'
import { loadLevelData } from '../content/load.ts'
import { isZip } from '../content/formats/zip.ts'
import { openReplayFile, readReplay } from '../replay/entry.ts'
import { parseTouchScript, type TouchScript } from '../replay/touch-script.ts'
import type { Input } from '../tester/passes/touches.ts'
import { listFolder, onDisk, readSourceFile } from './disk.ts'
import { openSources, type SourceOptions } from './sources.ts'

/** A touch script, or a replay that has not yet been held against a level. */
type InputFile = { path: string; script?: TouchScript; entry?: ReplayEntry }

export const readInputFile = async (path: string): Promise<InputFile> => {
    const bytes = await readSourceFile(path)
    return isZip(bytes)
        ? { path, entry: await openReplayFile(bytes, path) }
        : { path, script: parseTouchScript(bytes, path) }
}

/** Refuses a replay that does not fit the level. Its warnings join the level's. */
export const fitInput = async (
    { path, script, entry }: InputFile,
    level: Level,
    mode: 'play' | 'watch',
): Promise<Input> => {
    if (script && mode === 'watch')
        throw new ContentError(path, 'is a touch script, and only a replay can be watched')
    if (!entry) return { path, script }
    const { replay, warnings } = await readReplay(entry, level)
    if (!replay.log && mode === 'play') {
        const reason =
            'the replay has no input log, so it cannot be rerun; `judgeline watch --replay` shows it'
        throw new ContentError(path, reason)
    }
    level.warnings.push(...warnings)
    return { path, replay }
}

/**
 * The level of some sources, with the touch script or the replay at `inputPath` if one is given.
 * A replay picks its level among several, and supplies it where the sources have none.
 */
export const openLevelWithInput = async (
    paths: readonly string[],
    picks: SourceOptions,
    inputPath: string | undefined,
    mode: 'play' | 'watch',
): Promise<{ level: Level } & Partial<Input>> => {
    const file = inputPath === undefined ? undefined : await readInputFile(inputPath)
    const isOwnSource = file?.entry && (paths.length === 0 || paths.includes(file.path))
    const own = isOwnSource ? createCatalog({ replays: [file.entry!] }) : undefined
    const sources = await openSources(
        paths.filter((path) => !own || path !== inputPath),
        picks,
        own,
    )

    const { levels, replays } = sources.catalog
    const candidates = levels.length > 0 ? levels : replays.map(({ level }) => level)
    const wanted = picks.level ?? file?.entry?.level.name
    const level = await sources.load(file?.entry && candidates.find(({ name }) => name === wanted))
    return { level, ...(file && (await fitInput(file, level, mode))) }
}

/** Other files may lie beside the inputs in a folder. One that is meant as an input must be right. */
const looksLikeInput = async (path: string): Promise<boolean> => {
    const bytes = await readSourceFile(path)
    if (isZip(bytes)) return true
    try {
        const json = decodeJson(bytes, path)
        return isRecord(json) && 'touches' in json
    } catch {
        return /\.(json|scp)$/i.test(path)
    }
}

const listInputs = async (path: string, warn: (message: string) => void): Promise<string[]> => {
    if (!(await onDisk(path, stat(path))).isDirectory()) return [path]
    const inputs: string[] = []
    for (const file of await listFolder(path)) {
        if (await looksLikeInput(file)) inputs.push(file)
        else warn(`${file}: is neither a touch script nor a replay, and was passed over`)
    }
    if (inputs.length === 0) throw new ContentError(path, 'holds no touch script or replay')
    return inputs
}

/** A replay is for its own level. A script is for the level that it is named after, or else for all. */
const levelsFor = async (
    { path, entry }: InputFile,
    levels: LevelEntry[],
): Promise<LevelEntry[]> => {
    const isNamed = ({ name }: LevelEntry): boolean =>
        entry
            ? name === entry.level.name
            : basename(path).startsWith(`${name}.`) || basename(dirname(path)) === name
    const named = levels.filter(isNamed)
    if (named.length > 0 || !entry) return named.length > 0 ? named : levels

    // The level's file may have been renamed since. One that cannot be read is reported when tested.
    const hashOf = (level: LevelEntry): Promise<string> =>
        loadLevelData(level).then(({ hash }) => hash, messageOf)
    const wanted = await hashOf(entry.level)
    const hashes = await Promise.all(levels.map(hashOf))
    return levels.filter((_, place) => hashes[place] === wanted)
}

/** Deals touch scripts and replays, and folders of them, to levels. Gives their paths by level name. */
export const dealInputs = async (
    paths: readonly string[],
    levels: LevelEntry[],
    warn: (message: string) => void,
): Promise<Map<string, string[]>> => {
    const dealt = new Map(levels.map(({ name }): [string, string[]] => [name, []]))
    const listed = await Promise.all(paths.map((path) => listInputs(path, warn)))
    for (const path of new Set(listed.flat())) {
        const fitting = await levelsFor(await readInputFile(path), levels)
        if (fitting.length === 0) {
            const reason = 'is a replay of a level that the sources do not hold'
            if (paths.includes(path)) throw new ContentError(path, reason)
            warn(`${path}: ${reason}, and was passed over`)
        }
        for (const { name } of fitting) dealt.get(name)!.push(path)
    }
    return dealt
}
