import type { KeyLayout } from '../content/formats/key-layout.ts'

export { type KeyLayout, parseKeyLayout, type TouchKey } from '../content/formats/key-layout.ts'

/** What a layout's positions are multiplied by on a screen of this aspect. */
export const layoutScale = (layout: KeyLayout, aspect: number): number =>
    Math.min(1, aspect / layout.aspect)

const symbols: Record<string, string> = {
    ArrowLeft: '←',
    ArrowUp: '↑',
    ArrowRight: '→',
    ArrowDown: '↓',
    Backquote: '`',
    Backslash: '\\',
    BracketLeft: '[',
    BracketRight: ']',
    Comma: ',',
    Equal: '=',
    Minus: '-',
    Period: '.',
    Quote: "'",
    Semicolon: ';',
    Slash: '/',
}

/** The buttons of the standard gamepad mapping, in order. */
const buttons = 'A B X Y LB RB LT RT Back Start LS RS ↑ ↓ ← →'.split(' ')

/** A short name for a key or button, as on a US keyboard. */
export const keyLabel = (code: string): string => {
    const button = /^Gamepad(\d+)$/.exec(code)?.[1]
    if (button) return `Pad ${buttons[Number(button)] ?? button}`
    if (Object.hasOwn(symbols, code)) return symbols[code]!
    return code.replace(/^(Key|Digit)/, '').replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ')
}
