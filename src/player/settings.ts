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
