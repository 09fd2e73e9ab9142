import { randomUUID } from 'node:crypto'
import picocolors from 'picocolors'

/* oxlint-disable no-control-regex */
const sequences = /\x1b\[[\d;?]*[ -/]*[@-~]/g
const controls = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g

/** Without the characters by which a stranger's text could steer or disguise a terminal. */
export const clean = (text: string): string => text.replace(sequences, '').replace(controls, '')

// Stands for the escape character in our own colours until they are written, after cleaning.
const ownEscape = randomUUID()

const palette = picocolors.createColors(true)
const paint =
    (name: 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan') =>
    (text: string): string =>
        palette[name](clean(text)).replaceAll('\x1b', ownEscape)

/** For text that goes to `print`, `note` or `warn`. Pad it before colouring it. */
export const colors = {
    bold: paint('bold'),
    dim: paint('dim'),
    red: paint('red'),
    green: paint('green'),
    yellow: paint('yellow'),
    cyan: paint('cyan'),
}

const write = (stream: NodeJS.WriteStream, text: string): void => {
    const painted = clean(text).replaceAll(ownEscape, '\x1b')
    stream.write(`${stream.isTTY && stream.hasColors() ? painted : clean(painted)}\n`)
}

/** A line on standard output. */
export const print = (text = ''): void => write(process.stdout, text)

/** A line on standard error. */
export const note = (text = ''): void => write(process.stderr, text)

export const warn = (text: string): void => note(`${colors.yellow('warning')} ${text}`)

export const complain = (text: string): void => note(`${colors.red('error')} ${text}`)

/** The one JSON document on standard output. Control characters are escaped, not lost. */
export const printJson = (value: unknown): void => {
    const escaped = JSON.stringify(value, undefined, 2).replace(
        controls,
        (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    process.stdout.write(`${escaped}\n`)
}
