import { mkdir, rename, rm, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { ReplayEntry } from '../content/catalog.ts'
import type { Level } from '../content/level.ts'
import { openReplayFile, readReplay } from '../replay/entry.ts'
import type { Replay } from '../replay/replay.ts'
import { onDisk, readSourceFile } from '../node/disk.ts'
import { textFlag, type SourceFlags } from './arguments.ts'
import { loadChosenLevel, loadLevelOf, openLevel, openSources } from '../node/sources.ts'

/** Writes whole or not at all, so that a failure leaves an earlier file as it was. */
export const saveFile = async (path: string, content: string | Uint8Array): Promise<void> => {
    const partial = `${path}.${process.pid}.partial`
    const save = async (): Promise<void> => {
        await mkdir(dirname(path), { recursive: true })
        await writeFile(partial, content)
        await rename(partial, path)
    }
    await onDisk(
        path,
        save().finally(() => rm(partial, { force: true }).catch(() => {})),
    )
}

/** The replay's own level when there are no sources; else theirs, by the replay's name if need be. */
const levelFor = async (
    path: string,
    { level }: ReplayEntry,
    paths: readonly string[],
    flags: SourceFlags,
): Promise<Level> => {
    const sources = await openSources(paths.length > 0 ? paths : [path], flags)
    const { levels, replays } = sources.catalog
    if (levels.length === 0 && replays.length > 0) return loadLevelOf(sources, replays[0]!.level)
    const named =
        levels.length > 1 && levels.some(({ name }) => name === level.name) ? level.name : undefined
    return loadChosenLevel(sources, { ...flags, level: flags.level ?? named })
}

/** A replay file, and the level that it is to be played on. */
export const openReplay = async (
    path: string,
    paths: readonly string[],
    flags: SourceFlags,
): Promise<{ level: Level; replay: Replay }> => {
    const entry = await openReplayFile(await readSourceFile(path), path)
    const level = await levelFor(path, entry, paths, flags)
    const { replay, warnings } = await readReplay(entry, level)
    return { level: { ...level, warnings: [...level.warnings, ...warnings] }, replay }
}

/** The level to show, with the replay that `--replay` names if it is given. */
export const openWatched = async (
    paths: readonly string[],
    flags: SourceFlags & { replay?: unknown },
): Promise<{ level: Level; replay?: Replay }> => {
    const path = textFlag('--replay', flags.replay)
    return path === undefined
        ? { level: await openLevel(paths, flags) }
        : openReplay(path, paths, flags)
}
