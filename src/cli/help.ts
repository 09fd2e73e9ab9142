import { kebab, type Command } from './arguments.ts'

const table = (rows: readonly (readonly [string, string])[]): string[] => {
    const width = Math.max(...rows.map(([left]) => left.length))
    return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`)
}

export const programHelp = (commands: readonly Command[]): string[] => [
    'Usage: judgeline <command> [options]',
    '',
    ...table(commands.map(({ name, operands, summary }) => [`${name} ${operands}`, summary])),
    '',
    '"judgeline <command> --help" lists the options of a command, and --version gives the version.',
]

export const commandHelp = ({ name, operands, summary, flags }: Command): string[] => [
    `Usage: judgeline ${name} ${operands} [options]`,
    '',
    `${summary}.`,
    '',
    ...table(
        Object.entries(flags).map(([key, { value, bare, repeats, help }]) => [
            `--${kebab(key)}${value ? (bare ? ` [${value}]` : ` <${value}>`) : ''}`,
            help + (repeats ? '; may be repeated' : ''),
        ]),
    ),
]
