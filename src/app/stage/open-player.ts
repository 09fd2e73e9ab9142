import type { LevelEntry } from '../../content/catalog.ts'
import { t } from '../../language/translate.ts'
import { openPlayer } from '../../player/open.ts'
import type { LevelPlayer } from '../../player/player.ts'
import { SpareParts } from '../../player/spare-parts.ts'
import type { OpenOptions, PlayerSettings } from '../../player/types.ts'
import { readReplay } from '../../replay/entry.ts'
import type { Inspector } from '../debug/inspector.ts'
import { optionValues } from '../level/engine-options.ts'
import { chosenHud } from '../level/hud-options.ts'
import { layoutFor, loadChosen } from '../level/load.ts'
import { replayEntryOf } from '../library/replays.ts'
import type { StageRoute } from '../routes.ts'
import { playerSettings } from '../settings/settings.ts'
import { readPlay } from '../storage/plays.ts'

type PlayerRequest = Pick<
    OpenOptions,
    'mode' | 'startAt' | 'loopUntil' | 'isPassive' | 'aspect' | 'settings' | 'onProgress'
> & {
    signal: AbortSignal
    /** The id of a stored play. */
    replay?: string
    /** The bot plays, not the user. */
    bot?: boolean
    /** Runs the engine in debug mode, under this inspector. */
    inspector?: Inspector
}

type Opened = { player: LevelPlayer; warnings: string[] }

const spareParts = new SpareParts()

/** The share of the progress bar that reading the files takes. */
const readingShare = 0.5

/** The bot's touches fit one shape of stage, so its stage does not follow the window. */
const fixedAspect = ({ clientWidth, clientHeight }: HTMLElement): number =>
    Math.min(2.5, Math.max(4 / 3, clientWidth / clientHeight || 0))

/** An author who steps through frames wants no countdown. */
const stageSettings = (entry: LevelEntry, isDebugged: boolean): Partial<PlayerSettings> => ({
    ...playerSettings(entry),
    ...(isDebugged && { countdown: 0 }),
})

/** Gives a player the user's latest options and offsets, which `catchUp` or a restart then applies. */
export const applySettings = (player: LevelPlayer, entry: LevelEntry, route: StageRoute): void => {
    const { level, given } = player.session
    const settings = stageSettings(entry, given.debug)
    // The bot's touches fit only the conditions that it learned under.
    player.configure(route.bot ? { ...settings, inputOffset: given.inputOffset } : settings)
    if (route.bot || route.replay !== undefined) return
    player.setEngineOptions({ options: optionValues(entry, level.engine.configuration.options) })
}

/** Loads a level, and opens the player on it with the user's settings. */
export const openAppPlayer = async (
    element: HTMLElement,
    entry: LevelEntry,
    { bot, inspector, ...request }: PlayerRequest,
): Promise<Opened> => {
    const { signal, onProgress } = request
    spareParts.prepare()
    const level = await loadChosen(entry, {
        signal,
        onProgress: (share) => onProgress?.(share * readingShare, t('Loading the level')),
    })
    const { engine } = level
    const watched =
        request.replay === undefined
            ? undefined
            : await readReplay(replayEntryOf(await readPlay(request.replay), entry), level)
    const player = await openPlayer(element, {
        ...request,
        ...(bot && { aspect: fixedAspect(element) }),
        level,
        observers: inspector?.observers,
        debug: !!inspector,
        bare: true,
        spareParts,
        replay: watched?.replay,
        options: watched ? undefined : optionValues(entry, engine.configuration.options),
        ui: chosenHud(engine.name, engine.configuration.ui),
        settings: {
            ...stageSettings(entry, !!inspector),
            keyLayout: layoutFor(engine),
            ...request.settings,
        },
        onProgress: (share, task) => onProgress?.(readingShare + share * (1 - readingShare), task),
    })
    signal.addEventListener('abort', () => player.destroy())
    if (signal.aborted) player.destroy()
    signal.throwIfAborted()
    inspector?.follow(player)
    if (!bot) return { player, warnings: watched?.warnings.map(({ message }) => message) ?? [] }

    // The bot needs the exact conditions of the play, which only the open player knows.
    const onLearning = (share: number): void =>
        onProgress?.(share, t('The bot is learning the level'))
    onLearning(0)
    const { findTouches } = await import('./bot.ts')
    const found = await findTouches(level, player.session.given, { signal, onProgress: onLearning })
    player.setScript(found.script)
    return { player, warnings: found.warnings }
}
