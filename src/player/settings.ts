import type { PlayerSettings } from './types.ts'

export const defaultSettings: PlayerSettings = {
    audioOffset: 0,
    inputOffset: 0,
    musicVolume: 1,
    effectVolume: 1,
    renderMode: 'lightweight',
    renderScale: 1,
    haptics: true,
    keyLayout: undefined,
    showKeys: 'auto',
    restartKey: 'Backquote',
    countdown: 3,
}

/** A setting given as `undefined` takes its default too. */
export const withDefaults = (settings: Partial<PlayerSettings> = {}): PlayerSettings => ({
    ...defaultSettings,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
})
