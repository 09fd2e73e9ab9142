/** Spells the name of a setting: `inputOffset` in an API, and `--input-offset` on the command line. */
export type Spell = (setting: string) => string

/** A sentence about settings, which each caller can have in its own spelling. */
export type Remark = (spell: Spell) => string

export const asProperty: Spell = (setting) => `\`${setting}\``

/** A request that cannot be carried out as it was made. */
export class UsageError extends Error {
    override readonly name = 'UsageError'
    readonly remark: Remark

    constructor(reason: string | Remark) {
        const remark = typeof reason === 'string' ? (): string => reason : reason
        super(remark(asProperty))
        this.remark = remark
    }
}

/** The error for a value that a setting cannot take. `part` names an item within the setting. */
export const badValue = (
    setting: string,
    expected: string,
    value: unknown,
    part?: string,
): UsageError =>
    new UsageError(
        (spell) =>
            `${spell(setting)}${part ? ` ${part}` : ''} should be ${expected}, not "${String(value)}"`,
    )

export type NumberRange = { min?: number; max?: number; integer?: boolean; unit?: string }

/** A number, given as one or as text. `undefined` stays as it is. */
export const checkNumber = (
    setting: string,
    value: unknown,
    { min = -Infinity, max = Infinity, integer = false, unit }: NumberRange,
    part?: string,
): number | undefined => {
    if (value === undefined) return undefined
    const number =
        typeof value === 'number' ? value : String(value).trim() ? Number(String(value)) : NaN
    const isNumber = integer ? Number.isInteger(number) : Number.isFinite(number)
    if (isNumber && number >= min && number <= max) return number
    const kind = `a ${integer ? 'whole ' : ''}number${unit ? ` of ${unit}` : ''}`
    const range = (min > -Infinity ? ` from ${min}` : '') + (max < Infinity ? ` up to ${max}` : '')
    throw badValue(setting, kind + range, value, part)
}

/** One of a few words. `undefined` stays as it is. */
export const checkChoice = <const T>(
    setting: string,
    value: unknown,
    choices: readonly T[],
): T | undefined => {
    if (value === undefined || choices.includes(value as T)) return value as T | undefined
    const expected = choices.length > 2 ? `one of ${choices.join(', ')}` : choices.join(' or ')
    throw badValue(setting, expected, value)
}

/** A misspelt property would otherwise leave its setting at the default, unnoticed. */
export const checkKeys = (given: object, known: readonly string[]): void => {
    const unknown = Object.keys(given).find((key) => !known.includes(key))
    if (unknown === undefined) return
    throw new UsageError(
        (spell) => `There is no ${spell(unknown)}. There are: ${known.map(spell).join(', ')}`,
    )
}
