import type { CAC, Command } from 'cac'

/** Arguments that cannot be used. */
export class UsageError extends Error {
    override readonly name = 'UsageError'
}

export type SourceFlags = Partial<
    Record<'level' | 'engine' | 'skin' | 'effect' | 'particle' | 'background', string>
>

export const withSourceFlags = (command: Command): Command =>
    command
        .option('--level <name>', 'Pick a level')
        .option('--engine <name>', "Pick an engine, in place of the level's own")
        .option('--skin <name>', 'Pick a skin')
        .option('--effect <name>', 'Pick the sound effects')
        .option('--particle <name>', 'Pick the particles')
        .option('--background <name>', 'Pick a background')

/** Every value of a flag that may be repeated. */
export const listFlag = (name: string, value: unknown): string[] =>
    [value ?? []].flat().map((each: unknown) => {
        if (typeof each !== 'string' && typeof each !== 'number') {
            throw new UsageError(`${name} needs a value`)
        }
        return String(each)
    })

export const textFlag = (name: string, value: unknown): string | undefined => {
    const values = listFlag(name, value)
    if (values.length > 1) throw new UsageError(`${name} can be given only once`)
    return values[0]
}

export const numberFlag = (
    name: string,
    value: unknown,
    { min = -Infinity, max = Infinity, integer = false } = {},
): number | undefined => {
    const text = textFlag(name, value)
    if (text === undefined) return undefined
    const number = text.trim() ? Number(text) : NaN
    const isNumber = integer ? Number.isInteger(number) : Number.isFinite(number)
    if (isNumber && number >= min && number <= max) return number
    const from = min > -Infinity ? ` from ${min}` : ''
    const to = max < Infinity ? ` up to ${max}` : ''
    throw new UsageError(
        `${name} should be a ${integer ? 'whole ' : ''}number${from}${to}, not "${text}"`,
    )
}

// No argument can hold this character, so it cannot be mistaken for the user's.
const shield = '\0'

const unshield = <T>(value: T): T => {
    if (Array.isArray(value)) return value.map(unshield) as T
    return typeof value === 'string' ? (value.replace(shield, '') as T) : value
}

/** Parses without running. cac would turn `--level 007` into 7, and take `-1` for a flag. */
export const parseArguments = (cli: CAC, args: readonly string[]): void => {
    const shielded = args.map((arg) => {
        const [, flag = '', value = ''] = /^(--[^=]+=)?(.*)$/s.exec(arg)!
        return Number.isNaN(Number(value)) ? arg : flag + shield + value
    })
    cli.parse(['node', cli.name, ...shielded], { run: false })
    cli.args = unshield(cli.args)
    for (const [name, value] of Object.entries(cli.options)) cli.options[name] = unshield(value)
}
