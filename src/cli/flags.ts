import type { Command } from 'cac'
import type { Engine, Option } from '../content/level.ts'
import { words } from '../content/text.ts'
import type { Setup } from '../runtime/session.ts'
import { backendFor, backendNames, type BackendName } from '../vm/backend.ts'
import { listFlag, numberFlag, textFlag, UsageError } from './arguments.ts'

export type RunFlags = Partial<
    Record<'fps' | 'aspect' | 'seed' | 'option' | 'backend', unknown>
> & { json?: boolean }

/** The flags of every command that runs an engine without a screen. */
export const withRunFlags = (command: Command): Command =>
    command
        .option('--fps <n>', 'Frames a second (default: 60)')
        .option('--aspect <w:h>', 'Shape of the screen (default: 16:9)')
        .option('--seed <n>', "Seed of the engine's randomness (default: 0)")
        .option('--option <name=value>', 'Set an option of the engine; may be repeated')
        .option('--backend <name>', 'wasm or interpreter (default: wasm)')
        .option('--json', 'Print the report as JSON')

const aspectOf = (flag: unknown): number | undefined => {
    const text = textFlag('--aspect', flag)
    if (text === undefined) return undefined
    const [width = NaN, height = 1, ...rest] = text.split(/[:x/]/).map(Number)
    const aspect = width / height
    if (rest.length === 0 && width > 0 && aspect >= 0.1 && aspect <= 10) return aspect
    throw new UsageError(
        `--aspect should be like 16:9 or 1.5, between 1:10 and 10:1, not "${text}"`,
    )
}

const backendOf = (flag: unknown): BackendName => {
    const text = textFlag('--backend', flag) ?? 'wasm'
    const name = backendNames.find((each) => each === text)
    if (!name)
        throw new UsageError(`--backend should be ${backendNames.join(' or ')}, not "${text}"`)
    return name
}

/** So that `#NOTE_SPEED`, `note_speed` and `Note Speed` all match, and a shell need not see `#`. */
const loosely = (text: string): string => text.toLowerCase().replace(/[#\s_-]/g, '')

const placeOf = (names: readonly string[], wanted: string): number =>
    names.includes(wanted)
        ? names.indexOf(wanted)
        : names.findIndex((name) => [name, words(name)].map(loosely).includes(loosely(wanted)))

const toggles = ['0', '1', 'off', 'on', 'false', 'true']

const valueOf = (option: Option, text: string): number => {
    const name = `--option ${option.name}`
    if (option.type === 'slider') return numberFlag(name, text, option)!
    if (option.type === 'toggle') {
        if (toggles.includes(text.toLowerCase())) return toggles.indexOf(text.toLowerCase()) % 2
        throw new UsageError(`${name} should be 0, 1, off or on, not "${text}"`)
    }
    const place =
        /^\d+$/.test(text) && Number(text) < option.values.length
            ? Number(text)
            : placeOf(option.values, text)
    if (place >= 0) return place
    throw new UsageError(
        `${name} should be one of ${option.values.join(', ')}, or its place from 0, not "${text}"`,
    )
}

const optionsOf = (flag: unknown, { configuration: { options } }: Engine): number[] => {
    const names = options.map(({ name }) => name)
    const values = options.map(({ def }) => def)
    for (const setting of listFlag('--option', flag)) {
        const [, name, text] = /^(.+)=(.*)$/s.exec(setting) ?? []
        if (name === undefined || text === undefined)
            throw new UsageError(`--option should be NAME=VALUE, not "${setting}"`)
        const place = placeOf(names, name)
        if (place < 0)
            throw new UsageError(
                `The engine has no option "${name}". It has: ${names.join(', ') || 'none'}`,
            )
        values[place] = valueOf(options[place]!, text)
    }
    return values
}

/** Reads the flags that need no engine, so that a command can refuse them before it loads one. */
export const readRunFlags = (
    flags: RunFlags,
): { backendName: BackendName; fps?: number; aspect?: number; seed?: number } => ({
    backendName: backendOf(flags.backend),
    fps: numberFlag('--fps', flags.fps, { min: 1, max: 1000 }),
    aspect: aspectOf(flags.aspect),
    seed: numberFlag('--seed', flags.seed, { integer: true }),
})

export const setupOf = (flags: RunFlags, engine: Engine): Setup & { fps?: number } => {
    const { backendName, ...conditions } = readRunFlags(flags)
    return {
        ...conditions,
        backend: backendFor(engine, backendName),
        options: optionsOf(flags.option, engine),
    }
}
