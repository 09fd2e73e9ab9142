import type { Engine } from '../content/level.ts'
import { checkConditions, offsetFromMilliseconds, resolveConditions } from '../driver/conditions.ts'
import type { Purpose, RunConditions } from '../driver/conditions.ts'
import type { DriverSetup } from '../driver/driver.ts'
import { badValue, UsageError } from '../driver/usage.ts'
import { asFlag, type Values } from './arguments.ts'
import { debugLogLine } from './output/run-report.ts'
import { note, warn } from '../node/terminal.ts'

export const pickFlags = {
    level: { value: 'name', help: 'Pick a level' },
    engine: { value: 'name', help: "Pick an engine, in place of the level's own" },
    skin: { value: 'name', help: 'Pick a skin' },
    effect: { value: 'name', help: 'Pick the sound effects' },
    particle: { value: 'name', help: 'Pick the particles' },
    background: { value: 'name', help: 'Pick a background' },
    python: { value: 'path', help: 'Pick the Python that builds a sonolus.py project' },
} as const

/** The conditions that hold in the real player too. */
export const playerConditionFlags = {
    seed: { value: 'n', help: "Seed of the engine's randomness (default: 0)" },
    option: { value: 'name=value', repeats: true, help: 'Set an option of the engine' },
    inputOffset: { value: 'ms', help: 'Count each touch as this much earlier (default: 0)' },
    audioOffset: { value: 'ms', help: 'Send sound out this much earlier (default: 0)' },
    debug: { help: 'Run the engine in debug mode, and print what it logs' },
} as const

export const conditionFlags = {
    fps: { value: 'n', help: 'Frames a second (default: 60)' },
    aspect: { value: 'w:h', help: 'Shape of the screen (default: 16:9)' },
    ...playerConditionFlags,
    backend: { value: 'name', help: 'wasm or interpreter (default: wasm)' },
} as const

export const touchFlags = {
    input: { value: 'file', help: 'Play a touch script, or rerun a saved replay' },
    bot: { help: 'Let the bot play' },
} as const

export const checkTouchFlags = ({ input, bot }: { input?: string; bot?: boolean }): void => {
    if (bot && input !== undefined) throw new UsageError('Give --input or --bot, not both')
}

export const jsonFlag = { json: { help: 'Print the report as JSON' } } as const

export const reportFlags = {
    ...jsonFlag,
    strict: { help: 'Fail on warnings too' },
    html: { value: 'file', help: 'Save the report as one web page' },
    junit: { value: 'file', help: 'Save the report as JUnit XML' },
} as const

const namedOption = (setting: string): [string, string] => {
    const [, name, value] = /^(.+)=(.*)$/s.exec(setting) ?? []
    if (name === undefined || value === undefined) throw badValue('options', 'NAME=VALUE', setting)
    return [name, value]
}

/** Refuses what it can before any engine is loaded. */
export const conditionsOf = (flags: Values<typeof conditionFlags>): RunConditions => {
    const { fps, aspect, seed, option, debug, backend } = flags
    const seconds = (name: 'inputOffset' | 'audioOffset'): number | undefined =>
        offsetFromMilliseconds(name, flags[name])
    const offsets = { inputOffset: seconds('inputOffset'), audioOffset: seconds('audioOffset') }
    const options = option && Object.fromEntries(option.map(namedOption))
    return checkConditions({ fps, aspect, seed, options, debug, backend, ...offsets })
}

/** Warns of the conditions that cannot take effect. The setup prints what the engine logs. */
export const setupOf = (
    engine: Engine,
    conditions: RunConditions,
    purpose?: Purpose,
): DriverSetup => {
    const { setup, unused } = resolveConditions(engine, conditions, purpose)
    for (const remark of unused) warn(remark(asFlag))
    return {
        ...setup,
        observers: [
            { onDebugLog: (machine, value) => note(debugLogLine(engine, machine.site(), value)) },
        ],
    }
}
