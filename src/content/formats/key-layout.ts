import * as v from 'valibot'
import { ContentError } from '../errors.ts'
import { finite, validate } from './json.ts'

/**
 * While one of `codes` is held, a finger rests at (x, y). A code is a `KeyboardEvent.code`, or
 * `Gamepad0`, `Gamepad1` and so on for the buttons of a gamepad.
 */
export type TouchKey = { codes: string[]; x: number; y: number }

/** Swipes every held finger towards `angle`: degrees counter-clockwise, 90 being up. */
type FlickKey = { codes: string[]; angle: number }

/** How keys become touches on one engine. */
export type KeyLayout = {
    version: 1
    /** Positions are screen units at this aspect. On a narrower screen they shrink to fit. */
    aspect: number
    keys: TouchKey[]
    flicks: FlickKey[]
    /** Rolling from one key to another at most this far away slides the finger. 0 never does. */
    slideReach: number
}

const codes = v.array(v.pipe(v.string(), v.nonEmpty('must name a key')))

const schema = v.object({
    version: v.literal(1, 'must be 1, the only version known'),
    aspect: v.pipe(finite, v.gtValue(0, 'must be above 0')),
    keys: v.array(v.object({ codes, x: finite, y: finite })),
    flicks: v.array(v.object({ codes, angle: finite })),
    slideReach: v.pipe(finite, v.minValue(0, 'must not be negative')),
})

/** Checks parsed JSON. `file` names it in the error. */
export const parseKeyLayout = (json: unknown, file: string): KeyLayout => {
    const output = validate(schema, json, file)
    const used = [...output.keys, ...output.flicks].flatMap((key) => key.codes)
    const twice = used.find((code, index) => used.indexOf(code) !== index)
    if (twice) throw new ContentError(file, `${twice} is bound twice`)
    return output
}

/** These move the focus and open the menu, so no layout is given them. */
export const reservedCodes: readonly string[] = ['Tab', 'Escape', 'Gamepad9']
