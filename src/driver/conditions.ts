import type { Engine, Mode } from '../content/level.ts'
import type { Replay } from '../replay/replay.ts'
import { backendFor, backendNames, type BackendName } from '../vm/backend.ts'
import type { DriverSetup } from './driver.ts'
import { chooseOptions, recallOptions, type NamedOptions } from './options.ts'
import { badValue, checkChoice, checkKeys, checkNumber, type Remark } from './usage.ts'

/** What a user can ask of a run, on the command line or in an API. */
export type RunConditions = {
    /** Default 60. */
    fps?: number
    /** Width over height. Default 16 / 9. */
    aspect?: number
    /** Of the engine's randomness. Default 0. */
    seed?: number
    /** The engine's options, by name. */
    options?: NamedOptions
    /** Seconds taken off the time of each touch. Default 0. */
    inputOffset?: number
    /** Seconds by which sound goes out before the picture. Default 0. */
    audioOffset?: number
    /** Runs the engine in debug mode, where `DebugLog` and `DebugPause` work. */
    debug?: boolean
    /** Default `wasm`. The `interpreter` is the slow reference. */
    backend?: BackendName
}

type Name = keyof RunConditions

/** In seconds. No device is this late, so a larger offset was probably meant as milliseconds. */
const longestOffset = 1

const offsetRange = { min: -longestOffset, max: longestOffset, unit: 'seconds' }

/** Reads an offset as the command line gives it, and turns it into seconds. */
export const offsetFromMilliseconds = (name: string, value: unknown): number | undefined => {
    const max = 1000 * longestOffset
    const ms = checkNumber(name, value, { min: -max, max, unit: 'milliseconds' })
    return ms === undefined ? undefined : ms / 1000
}

const checkAspect = (value: unknown): number | undefined => {
    if (value === undefined) return undefined
    const [width = NaN, height = 1, ...rest] = String(value).split(/[:x/]/).map(Number)
    const aspect = width / height
    if (rest.length === 0 && width > 0 && aspect >= 0.1 && aspect <= 10) return aspect
    throw badValue('aspect', 'like 16:9 or 1.5, between 1:10 and 10:1', value)
}

const checkOptions = (value: unknown): NamedOptions | undefined => {
    if (value === undefined || (value && typeof value === 'object')) return value as NamedOptions
    throw badValue('options', 'an object of values by name', value)
}

const checks: { [K in Name]-?: (value: unknown) => RunConditions[K] } = {
    fps: (value) => checkNumber('fps', value, { min: 1, max: 1000 }),
    aspect: checkAspect,
    seed: (value) => checkNumber('seed', value, { integer: true }),
    options: checkOptions,
    inputOffset: (value) => checkNumber('inputOffset', value, offsetRange),
    audioOffset: (value) => checkNumber('audioOffset', value, offsetRange),
    debug: (value) => checkChoice('debug', value, [true, false]),
    backend: (value) => checkChoice('backend', value, backendNames),
}

const names = Object.keys(checks) as Name[]

/** Checks all that can be checked without an engine. A number may be given as text. */
export const checkConditions = (given: Partial<Record<Name, unknown>>): RunConditions => {
    checkKeys(given, names)
    const present = names.filter((name) => given[name] !== undefined && given[name] !== null)
    return Object.fromEntries(present.map((name) => [name, checks[name](given[name])]))
}

/** Without a mode, the conditions are for all of them. A replay is rerun in play mode. */
export type Purpose = { mode?: Mode; replay?: Replay; isInPlayer?: true }

/** The conditions that cannot take effect, each list under its reason. */
const unusedBy = (
    engine: Engine,
    { mode, replay, isInPlayer }: Purpose,
): Record<string, Name[]> => ({
    ...('backend' in engine && { 'an engine written in TypeScript is not compiled': ['backend'] }),
    ...(isInPlayer && { 'the player always compiles, and steps at 60 fps': ['fps', 'backend'] }),
    ...(mode === 'preview' && {
        'a preview has no frames, touches or sound': ['fps', 'inputOffset', 'audioOffset'],
    }),
    ...(mode === 'tutorial' && {
        'a tutorial has no options or touches': ['options', 'inputOffset'],
    }),
    ...(replay && {
        'a replay brings its own conditions':
            mode === 'play'
                ? ['fps', 'aspect', 'seed', 'options', 'inputOffset', 'audioOffset']
                : ['options', 'inputOffset'],
    }),
})

/** The conditions of a replay's play, for an engine whose options may have changed since. */
export const conditionsOfReplay = (
    engine: Engine,
    { log, configuration }: Replay,
): Partial<DriverSetup> => ({ ...log?.conditions, options: recallOptions(engine, configuration) })

/** Turns conditions into a setup for one engine. The caller must pass on the `unused` remarks. */
export const resolveConditions = (
    engine: Engine,
    given: RunConditions,
    purpose: Purpose = {},
    onOutOfRange?: (message: string) => void,
): { setup: DriverSetup; unused: Remark[] } => {
    const conditions = checkConditions(given)
    const unused = Object.entries(unusedBy(engine, purpose)).flatMap(([reason, unusable]) => {
        const asked = unusable.filter((name) => name in conditions)
        const remark: Remark = (spell) => `${reason}; ${asked.map(spell).join(', ')} had no effect`
        return asked.length > 0 ? [remark] : []
    })
    const { backend, options, ...plain } = conditions
    const { mode, replay } = purpose
    const setup = {
        ...plain,
        backend: backendFor(engine, backend),
        options: chooseOptions(engine, options, onOutOfRange),
        ...(mode === 'play' && replay && conditionsOfReplay(engine, replay)),
        ...(plain.debug && { debug: true }),
    }
    return { setup, unused }
}
