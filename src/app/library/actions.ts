import type { Catalog, LevelEntry, ReplayEntry } from '../../content/catalog.ts'
import { pickFiles, type PickedFile } from '../files.ts'
import type { Play } from '../storage/database.ts'
import { runJob } from '../ui/jobs.tsx'

// This is loaded on demand, so that the first page does not wait for the zip and audio parsers.
const transfer = () => import('./transfer.ts')

export const startImport = (
    list: (signal: AbortSignal) => PickedFile[] | Promise<PickedFile[]>,
): void =>
    runJob('Importing', 'Nothing was imported', async (work) =>
        (await transfer()).importFiles(await list(work.signal), work),
    )

export const pickImport = (what: 'files' | 'folder'): void =>
    pickFiles(what, (files) => startImport(() => files))

export const startSaveOffline = (parts: Partial<Catalog>): void =>
    runJob('Saving to your library', 'Nothing was saved', async (work) =>
        (await transfer()).saveOffline(parts, work),
    )

export const startOpenReplay = (replay: ReplayEntry): void =>
    runJob('Opening the replay', 'The replay could not be opened', async (work) =>
        (await transfer()).openReplay(replay, work),
    )

export const startExportLevel = (level: LevelEntry): void =>
    runJob('Exporting', 'Nothing was exported', async (work) =>
        (await transfer()).exportCollection(level.name, { levels: [level] }, work),
    )

export const startExportReplay = (play: Play, level: LevelEntry): void =>
    runJob('Saving the replay', 'The replay was not saved', async (work) =>
        (await transfer()).exportReplay(play, level, work),
    )

export const startExportEverything = (): void =>
    runJob('Exporting', 'Nothing was exported', async (work) =>
        (await transfer()).exportEverything(work),
    )
