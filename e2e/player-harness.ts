import { Howler } from 'howler'
import { defaultLayout } from '../src/player/bundled-layouts.ts'
import type { Level } from '../src/content/level.ts'
import { loadLevel } from '../src/content/load.ts'
import { openPlayer } from '../src/player/open.ts'
import { openSources } from '../src/player/sources.ts'
import type { LevelPlayer } from '../src/player/player.ts'
import type { OpenOptions, Outcome } from '../src/player/types.ts'

export { createPlayer } from '../src/player/index.ts'
export { startMetronome } from '../src/player/metronome.ts'
export { renderLoops, renderSoundtrack } from './player-offline.ts'
export { Howler }

export type Options = Partial<Omit<OpenOptions, 'level' | 'signal' | 'onProgress'>>

export let player: LevelPlayer
export let outcome: Outcome | undefined
/** States, menu presses and faults, in order. */
export const log: string[] = []

export const load = async (url: string): Promise<Level> =>
    loadLevel((await openSources([url], undefined, undefined)).levels[0]!)

/** A block of the page with this height, in CSS. */
export const room = (height = '100vh'): HTMLElement => {
    const element = document.body.appendChild(document.createElement('div'))
    document.body.style.margin = '0'
    element.style.height = height
    return element
}

let stageRoom: HTMLElement | undefined

/** Opens a level over the whole page, in place of the one before. */
export const open = async (given: string | Level, options: Options = {}): Promise<void> => {
    const level = typeof given === 'string' ? await load(given) : given
    player?.destroy()
    player = await openPlayer((stageRoom ??= room()), {
        level,
        mode: 'play',
        seed: 0,
        ...options,
        settings: { keyLayout: defaultLayout(level.engine), ...options.settings },
    })
    player.on('state', (state) => log.push(state))
    player.on('menu', () => log.push('menu'))
    player.on('fault', ({ message }) => log.push(message))
    player.on('result', (result) => (outcome = result))
}

/** Resolves within the first step at or after a level time. */
export const reach = (time: number): Promise<void> =>
    new Promise((resolve) => {
        const stop = player.on('frame', ({ frame }) => frame.time >= time && resolve(stop()))
    })
