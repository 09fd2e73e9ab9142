import { parseArgs } from 'node:util'
import { UsageError, type Spell } from '../driver/usage.ts'

type Flag = {
    help: string
    /** What its value is called in the help. A flag without one is a switch. */
    value?: string
    repeats?: true
    /** Its value when it is given with none. */
    bare?: string
}

/** By the name that the same setting has in an API, such as `inputOffset`. */
export type Flags = Record<string, Flag>

export type Values<F extends Flags> = {
    [K in keyof F]?: F[K] extends { repeats: true }
        ? string[]
        : F[K] extends { value: string }
          ? string
          : boolean
}

export type Command<F extends Flags = Flags> = {
    name: string
    /** As the help shows them. */
    operands: string
    summary: string
    flags: F
    /** May give an exit status. */
    run(operands: string[], values: Values<F>): Promise<number | void>
}

export const defineCommand = <const F extends Flags>(command: Command<F>): Command =>
    command as unknown as Command

export const kebab = (name: string): string =>
    name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)

/** The flag sets one option at a time, so it is the singular of the API's `options`. */
export const asFlag: Spell = (setting) => `--${setting === 'options' ? 'option' : kebab(setting)}`

/** A negative number is a value. */
const isFlag = (arg: string): boolean => /^-\D/.test(arg) && Number.isNaN(Number(arg))

/** Also reads `--saveInput` as `--save-input`, and `--no-json` or `--json=false` as no `--json`. */
export const parseArguments = <F extends Flags>(
    flags: F,
    args: readonly string[],
): { operands: string[]; values: Values<F> } => {
    const keys = new Map(
        Object.keys(flags).flatMap((key) => [
            [key, key],
            [kebab(key), key],
        ]),
    )
    const options = Object.fromEntries(
        [...keys].map(([name, key]) => [
            name,
            { type: flags[key]!.value ? 'string' : 'boolean' } as const,
        ]),
    )
    const filled = args.map((arg, place) => {
        const bare = arg.startsWith('--') ? flags[keys.get(arg.slice(2)) ?? '']?.bare : undefined
        return bare && isFlag(args[place + 1] ?? '--') ? `${arg}=${bare}` : arg
    })
    const { tokens, positionals } = parseArgs({
        args: filled,
        options,
        strict: false,
        tokens: true,
    })

    const values: Record<string, string | string[] | boolean> = {}
    for (const token of tokens) {
        if (token.kind !== 'option') continue
        const { name, rawName, value, inlineValue } = token
        const key = keys.get(name) ?? keys.get(name.replace(/^no-/, ''))
        const flag = key && flags[key]
        if (!flag) throw new UsageError(`Unknown option \`${rawName}\`. See "judgeline --help"`)
        if (!flag.value) {
            if (value !== undefined && value !== 'true' && value !== 'false')
                throw new UsageError(`${rawName} takes no value`)
            values[key] = keys.has(name) && value !== 'false'
        } else if (value === undefined || (!inlineValue && isFlag(value))) {
            throw new UsageError(`${rawName} needs a value`)
        } else if (flag.repeats) values[key] = [...((values[key] ?? []) as string[]), value]
        else if (key in values) throw new UsageError(`${rawName} can be given only once`)
        else values[key] = value
    }
    return { operands: positionals, values: values as Values<F> }
}

/** The items of both `--flag a,b` and `--flag a --flag b`. */
export const itemsOf = (values: readonly string[] = []): string[] =>
    values.flatMap((list) => list.split(','))
