import type { LevelEntry } from '../../content/catalog.ts'
import { openPlayer } from '../../player/open.ts'
import type { LevelPlayer, OpenOptions } from '../../player/types.ts'
import { readReplay } from '../../replay/entry.ts'
import { optionValue } from '../level/engine-options.ts'
import { chosenHud } from '../level/hud-options.ts'
import { layoutFor, loadChosen } from '../level/load.ts'
import { replayEntryOf } from '../library/replays.ts'
import { playerSettings } from '../settings/settings.ts'
import { readPlay } from '../storage/plays.ts'

export type StageRequest = Pick<
    OpenOptions,
    'mode' | 'startAt' | 'aspect' | 'settings' | 'signal' | 'onProgress'
> & {
    /** The id of a stored play. */
    replay?: string
}

export type Opened = { player: LevelPlayer; warnings: string[] }

/** The share of the progress bar that reading the files takes. */
const readingShare = 0.5

/** Loads a level, and opens the player on it with the user's settings. */
export const openStage = async (
    element: HTMLElement,
    entry: LevelEntry,
    request: StageRequest,
): Promise<Opened> => {
    const { signal, onProgress } = request
    const level = await loadChosen(entry, {
        signal,
        onProgress: (share) => onProgress?.(share * readingShare, 'Loading the level'),
    })
    const { engine } = level
    const watched =
        request.replay === undefined
            ? undefined
            : await readReplay(replayEntryOf(await readPlay(request.replay), entry), level)
    const player = await openPlayer(element, {
        ...request,
        level,
        bare: true,
        replay: watched?.replay,
        options: watched
            ? undefined
            : engine.configuration.options.map((option) => optionValue(entry, option).value),
        ui: chosenHud(engine.name, engine.configuration.ui),
        settings: { ...playerSettings(entry), keyLayout: layoutFor(engine), ...request.settings },
        onProgress: (share, task) => onProgress?.(readingShare + share * (1 - readingShare), task),
    })
    return { player, warnings: watched?.warnings.map(({ message }) => message) ?? [] }
}
