import { ContentError } from '../../content/errors.ts'
import { type KeyLayout, parseKeyLayout, reservedCodes } from '../../content/formats/key-layout.ts'

/** Where each key or gamepad button puts a finger. A key layout's JSON file has this type. */
export type KeyLayoutOptions = {
    /**
     * While one of `codes` is held, a finger rests at (x, y), in screen units. A code is a
     * `KeyboardEvent.code` such as `KeyF`, or `Gamepad0`, `Gamepad1` and so on.
     */
    keys: readonly { codes: readonly string[]; x: number; y: number }[]
    /** Each swipes every held finger towards `angle`, in degrees counter-clockwise; 90 is up. */
    flicks?: readonly { codes: readonly string[]; angle: number }[]
    /** On a screen narrower than this, the positions shrink in proportion. By default they never do. */
    aspect?: number
    /** Rolling onto a key within this distance slides the finger there. The default is 0. */
    slideReach?: number
    /** The version of the format, which is 1. */
    version?: number
}

/** No stage is narrower than this aspect, so it leaves every position as it is. */
const narrowestAspect = 1.2

const defaults = { version: 1, aspect: narrowestAspect, keys: undefined, flicks: [], slideReach: 0 }

/** The codes of keyboards and gamepads, without the media and browser keys. */
const knownCode = new RegExp(
    `^(${[
        'Key[A-Z]|(Digit|Lang)\\d|(F|Gamepad)\\d+|(Numpad|Intl)\\w+',
        'Arrow(Left|Right|Up|Down)|(Shift|Control|Alt|Meta|Bracket)(Left|Right)',
        'Backquote|Backslash|Comma|Equal|Minus|Period|Quote|Semicolon|Slash',
        'Space|Enter|Backspace|Insert|Delete|Home|End|Page(Up|Down)|(Caps|Num|Scroll)Lock',
        'ContextMenu|Pause|PrintScreen|Convert|NonConvert|KanaMode',
    ].join('|')})$`,
)

/** Fills in the defaults, and throws for a mistake, which in play would only be a dead key. */
export const keyLayoutOf = (options: KeyLayoutOptions, engineName: string): KeyLayout => {
    const label = `keyLayout of ${engineName}`
    const given = Object.entries(options).filter(([, value]) => value !== undefined)
    const layout = parseKeyLayout({ ...defaults, ...Object.fromEntries(given) }, label)
    const unknown = given.find(([name]) => !Object.hasOwn(defaults, name))
    if (unknown)
        throw new ContentError(
            label,
            `has no field "${unknown[0]}". There are: ${Object.keys(defaults).join(', ')}`,
        )
    for (const code of [...layout.keys, ...layout.flicks].flatMap(({ codes }) => codes)) {
        if (reservedCodes.includes(code))
            throw new ContentError(label, `${code} cannot be bound, because the player uses it`)
        if (!knownCode.test(code))
            throw new ContentError(
                label,
                `"${code}" names no key; write a code such as KeyF, Digit1, Space or Gamepad0`,
            )
    }
    return layout
}
