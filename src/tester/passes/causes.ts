import type { Code } from '../codes.ts'
import { identityOf, type Observation } from '../findings.ts'
import { reasonOf } from '../reports/wording.ts'

const withoutTimes = (message: string): string => message.replace(/-?\d+\.\d+ s\b/g, '')

const withoutValues = (message: string): string =>
    message.replace(/-?\d[\d.,e+-]*|\b(perfect|great|good)s?\b/g, '')

const oneCause = (): string => ''

/** What is left of a message once all that differs from one kind of note to the next is taken out. */
const gists: Partial<Record<string, (message: string) => string>> = {
    'bucket-unset': oneCause,
    'bucket-mismatch': withoutValues,
    'entity-pile-up': oneCause,
    'frame-rate-dependent': oneCause,
    'unhittable-note': oneCause,
    'watch-mismatch': (message: string) => withoutValues(message.split(' is ')[0]!),
} satisfies Partial<Record<Code, unknown>>

const causeOf = (observation: Observation): unknown => {
    const { code, cause, subject, callback, message } = observation
    if (cause !== undefined) return cause
    if (Object.hasOwn(gists, code)) return gists[code]!(message)
    if (typeof subject === 'string') return subject
    // A number as a subject means something only within its mode.
    if (subject !== undefined) return identityOf(observation)
    return [callback, withoutTimes(reasonOf(observation))]
}

/** Observations that share any of these keys are one finding. */
export const causeKeysOf = (observation: Observation): string[] => {
    const { code, severity, condition } = observation
    return [identityOf(observation), causeOf(observation)].map((key) =>
        JSON.stringify([code, severity, condition, key]),
    )
}

/** Whether two observations are of one fault in one archetype, though their figures may differ. */
export const isSameFault = (a: Observation, b: Observation): boolean =>
    faultKeysOf(a).some((key) => faultKeysOf(b).includes(key))

/** The observations of one fault in one archetype share one of these. */
export const faultKeysOf = (observation: Observation): string[] => {
    const { code, severity, mode, archetype } = observation
    const cause = JSON.stringify([code, severity, mode, archetype, causeOf(observation)])
    return [identityOf(observation), cause]
}

export const archetypesOf = ({ archetype, archetypes = [] }: Observation): string[] => [
    ...new Set([...(archetype === undefined ? [] : [archetype]), ...archetypes]),
]

/** Each rule is a code, or `code:Archetype`. */
export const isSilenced = (observation: Observation, rules: readonly string[]): boolean => {
    const { code } = observation
    const named = archetypesOf(observation).map((name) => rules.includes(`${code}:${name}`))
    // Either sprite of a fight may have been drawn first, so a rule for either one will do.
    const isNamed =
        code === 'z-fighting' ? named.includes(true) : named.length > 0 && !named.includes(false)
    return isNamed || rules.includes(code)
}
