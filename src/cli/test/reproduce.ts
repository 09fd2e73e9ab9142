import { kebab } from '../arguments.ts'
import { conditionFlags, pickFlags } from '../flags.ts'
import type { TestFlags } from './settings.ts'

// A terminal would lose these or be steered by them, so they are spelled in octal.
// oxlint-disable-next-line no-control-regex
const unprintable = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/

const singleQuoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`

const octal = (character: string): string =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('')

/** One word for a POSIX shell, whatever the text holds. */
export const shellWord = (text: string): string => {
    if (/^[\w./][\w@%+=:,./-]*$/.test(text)) return text
    if (!unprintable.test(text)) return singleQuoted(text)
    // Command substitution drops final line breaks, so those are given as they are.
    const body = text.replace(/\n+$/, '')
    const format = [...body]
        .map((each) => (unprintable.test(each) || '%\\-'.includes(each) ? octal(each) : each))
        .join('')
    const breaks = text.slice(body.length)
    return `"$(printf ${singleQuoted(format)})"${breaks && singleQuoted(breaks)}`
}

/** The flags that can change what a pass finds. */
const carried = [
    ...Object.keys({ ...pickFlags, ...conditionFlags }),
    'quick',
    'thorough',
    'timeout',
] as (keyof TestFlags)[]

const flagWords = ([name, value]: [string, TestFlags[keyof TestFlags]]): string[] =>
    [value ?? []].flat().flatMap((each) => {
        if (typeof each === 'boolean') return each ? `--${kebab(name)}` : []
        return `--${kebab(name)}${each.startsWith('-') ? '=' : ' '}${shellWord(each)}`
    })

/** The command that runs one pass of one level again, or with no pass all of them. */
export const reproduceCommand = (
    paths: readonly string[],
    flags: TestFlags,
    {
        level,
        pass,
        inputs,
        vary,
    }: { level: string; pass?: string; inputs?: string[]; vary?: string[] },
): string => {
    const { baseline, saveBaseline } = flags
    const kept = {
        ...Object.fromEntries(carried.map((name) => [name, flags[name]])),
        level,
        input: inputs,
        pass,
        vary,
        ...(pass === 'baseline' && { baseline, saveBaseline }),
    }
    return [
        'judgeline test',
        ...paths.map(shellWord),
        ...Object.entries(kept).flatMap(flagWords),
    ].join(' ')
}
