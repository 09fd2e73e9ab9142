import type { LevelData } from '@sonolus/core'
import { defaultLayout } from './bundled-layouts.ts'
import { hashOfText } from '../content/formats/bytes.ts'
import type { Catalog, LevelEntry } from '../content/catalog.ts'
import { ContentError } from '../content/errors.ts'
import { decodeJson } from '../content/formats/json.ts'
import type { Level, Mode } from '../content/level.ts'
import { loadLevel } from '../content/load.ts'
import { parseLevelData } from '../content/formats/schemas/level-data.ts'
import { parseKeyLayout } from '../input/key-layout.ts'
import { readReplay } from '../replay/entry.ts'
import type { Note, Result } from '../runtime/scoring/result.ts'
import { createEmitter } from './emitter.ts'
import { openSources, type Source } from './sources.ts'
import type { PlayerSettings, PlayerState } from './types.ts'

export type PlayerOptions = {
    sources: readonly Source[]
    /** The level's name. Default: the first. */
    level?: string
    /** Default `play`. `watch` shows the level's replay if the sources hold one. */
    mode?: Mode
    /** Values for the engine's options, by name. */
    options?: Record<string, number>
    settings?: Partial<PlayerSettings>
    /** The level time to start at. */
    startAt?: number
    /** Cancels the loading. */
    signal?: AbortSignal
    /** `share` runs from 0 to 1. */
    onProgress?: (share: number) => void
}

export type PlayerResult = Result & {
    notes: Pick<Note, 'index' | 'archetype' | 'judgment' | 'accuracy' | 'time'>[]
    /** The play began partway through the level. */
    practice: boolean
}

export type PlayerEventMap = {
    state: PlayerState
    result: PlayerResult
    /** The menu button or Esc was pressed. */
    menu: undefined
    /** The player has stopped. The message is fit to show. */
    fault: Error
    warning: string
}

export type Player = {
    readonly state: PlayerState
    /** Seconds of level time. Negative during the lead-in. */
    readonly time: number
    /** The level time of the end. 0 in preview and tutorial. */
    readonly duration: number
    /** Every warning so far, those from loading included. */
    readonly warnings: readonly string[]
    play(): void
    pause(): void
    restart(): Promise<void>
    /** Watch: jumps to a level time. Play: practises from it. Preview: scrolls, in canvas units. */
    seek(time: number): void
    configure(settings: Partial<PlayerSettings>): void
    /** Swaps the chart, keeping the time and state. If it is refused, the old one stays. */
    setLevelData(data: LevelData | Uint8Array): Promise<void>
    /** Returns a function that stops listening. */
    on<K extends keyof PlayerEventMap>(
        name: K,
        listener: (value: PlayerEventMap[K]) => void,
    ): () => void
    destroy(): void
}

const chooseLevel = ({ levels }: Catalog, name: string | undefined): LevelEntry => {
    const entry = levels.find((level) => name === undefined || level.name === name)
    if (entry) return entry
    const names = levels.slice(0, 20).map((level) => level.name)
    const reason = `hold no level named "${name}". There are: ${names.join(', ')}`
    throw new ContentError('sources', levels.length > 0 ? reason : 'hold no level')
}

const optionValues = ({ engine }: Level, given: Record<string, number> = {}): number[] => {
    const { options } = engine.configuration
    const values = new Map(Object.entries(given))
    for (const [name, value] of values) {
        if (!options.some((option) => option.name === name)) {
            const names = options.map((option) => option.name).join(', ')
            throw new ContentError(engine.name, `has no option "${name}". There are: ${names}`)
        }
        if (!Number.isFinite(value)) throw new ContentError(name, 'must be a number')
    }
    return options.map(({ name, def }) => values.get(name) ?? def)
}

const checked = (settings: Partial<PlayerSettings>): Partial<PlayerSettings> => {
    if (settings.keyLayout) parseKeyLayout(settings.keyLayout, 'keyLayout')
    return settings
}

/** The share of the progress that reading the files takes. */
const readingShare = 0.7

/** Fills an element with a level, ready to play. The element needs a size of its own. */
export const createPlayer = async (
    element: Element | ShadowRoot,
    { sources, level: name, mode = 'play', signal, onProgress, ...rest }: PlayerOptions,
): Promise<Player> => {
    // Pixi needs a browser, and this module may be imported on a server.
    const [{ openPlayer }, catalog] = await Promise.all([
        import('./open.ts'),
        openSources(sources, name, signal),
    ])
    const entry = chooseLevel(catalog, name)
    const level = await loadLevel(entry, {
        signal,
        onProgress: (share) => onProgress?.(share * readingShare),
    })
    const saved = catalog.replays.find((replay) => replay.level.name === entry.name)
    const read = mode === 'watch' && saved ? await readReplay(saved, level) : undefined
    level.warnings.push(...(read?.warnings ?? []))
    const player = await openPlayer(element, {
        level,
        mode,
        replay: read?.replay,
        options: optionValues(level, rest.options),
        settings: checked({ keyLayout: defaultLayout(level.engine), ...rest.settings }),
        startAt: rest.startAt,
        signal,
        onProgress: (share) => onProgress?.(readingShare + share * (1 - readingShare)),
    })

    const events = createEmitter<PlayerEventMap>()
    for (const event of ['state', 'menu', 'fault', 'warning'] as const) {
        player.on(event, (value) => events.emit(event, value))
    }
    player.on('result', ({ result, notes, practice }) =>
        events.emit('result', {
            ...result,
            practice,
            notes: notes.map(({ index, archetype, judgment, accuracy, time }) => ({
                index,
                archetype,
                judgment,
                accuracy,
                time,
            })),
        }),
    )

    let edits = 0
    return {
        get state() {
            return player.state
        },
        get time() {
            return player.time
        },
        get duration() {
            return 'endTime' in player.session ? player.session.endTime : 0
        },
        warnings: player.warnings,
        play: () => player.play(),
        pause: () => player.pause(),
        restart: () => player.restart(),
        seek: (time) => player.seek(time),
        configure: (settings) => player.configure(checked(settings)),
        async setLevelData(given) {
            const json = given instanceof Uint8Array ? decodeJson(given, 'level data') : given
            const data = parseLevelData(json, 'level data')
            const edit = ++edits
            const hash = await hashOfText(JSON.stringify(data))
            if (edit === edits) await player.setLevel({ ...level, data, hash })
        },
        on: events.on,
        destroy() {
            player.destroy()
            events.clear()
        },
    }
}
