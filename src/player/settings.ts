import { messageOf } from '../content/errors.ts'
import { checkConditions } from '../driver/conditions.ts'
import { checkChoice, checkNumber } from '../driver/usage.ts'
import { parseKeyLayout } from '../input/key-layout.ts'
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

/** A setting that is given as `undefined` takes its default too. */
export const withDefaults = (settings: Partial<PlayerSettings> = {}): PlayerSettings => ({
    ...defaultSettings,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
})

type Warn = (message: string) => void
type SomeSettings = Partial<PlayerSettings>

export const warnOfUnknownKeys = (given: object, known: readonly string[], warn: Warn): void => {
    for (const key of Object.keys(given).filter((each) => !known.includes(each)))
        warn(`There is no \`${key}\`, so it has no effect. There are: ${known.join(', ')}`)
}

const checks: Record<string, (name: string, value: unknown) => unknown> = {
    audioOffset: (_, audioOffset) => checkConditions({ audioOffset }).audioOffset,
    inputOffset: (_, inputOffset) => checkConditions({ inputOffset }).inputOffset,
    musicVolume: (name, value) => checkNumber(name, value, { min: 0, max: 1 }),
    effectVolume: (name, value) => checkNumber(name, value, { min: 0, max: 1 }),
    renderScale: (name, value) => checkNumber(name, value, { min: 0 }),
    countdown: (name, value) => checkNumber(name, value, { min: 0, unit: 'seconds' }),
    renderMode: (name, value) => checkChoice(name, value, ['lightweight', 'standard']),
    showKeys: (name, value) => checkChoice(name, value, ['auto', 'always', 'never']),
}

/**
 * Checks the settings that a page gave. A bad key layout throws, and any other bad value gives a
 * warning. A number out of range is still used, and the rest take their defaults.
 */
export const checkSettings = (given: SomeSettings, warn: Warn): SomeSettings => {
    if (given.keyLayout) parseKeyLayout(given.keyLayout, 'keyLayout')
    warnOfUnknownKeys(given, Object.keys(defaultSettings), warn)
    const settings: Record<string, unknown> = { ...given }
    for (const [name, check] of Object.entries(checks)) {
        try {
            if (name in given) settings[name] = check(name, settings[name])
        } catch (error) {
            warn(messageOf(error))
            if (!Number.isFinite(settings[name])) settings[name] = undefined
        }
    }
    return settings
}
