import * as v from 'valibot'
import { finite } from '../../content/formats/json.ts'
import { tidy } from '../../runtime/tidy.ts'
import { newOrGone, type Difference } from './difference.ts'

/** The kinds of thing that a run yields once, and not in every frame. */
export const factKinds = ['judgments', 'rules', 'hud', 'sounds', 'exports', 'prints'] as const
export type FactKind = (typeof factKinds)[number]

export const factSchema = v.object({
    /** Names it in a sentence, as in `the judgment`. */
    of: v.string(),
    /** With `at`, this tells it from the others of its name. */
    id: v.optional(finite),
    /** When it happened, for an event that is known by its time. */
    at: v.optional(finite),
    /** Where it came from. This is only told, and is not compared. */
    site: v.optional(
        v.object({
            archetype: v.optional(v.string()),
            callback: v.optional(v.string()),
            entity: v.optional(finite),
            time: v.optional(finite),
        }),
    ),
    values: v.optional(v.record(v.string(), v.union([finite, v.string()]))),
})

export type Fact = v.InferOutput<typeof factSchema>
export type Facts = Partial<Record<FactKind, Fact[]>>

/** A number as a fact holds it: no longer than a 32-bit float needs, and as text if JSON cannot. */
const stored = (value: number): number | string =>
    Number.isFinite(value) ? tidy(value) + 0 : String(value)

export const storedValues = (
    values: Record<string, number | string | boolean | undefined>,
): NonNullable<Fact['values']> =>
    Object.fromEntries(
        Object.entries(values)
            .filter(([, value]) => value !== undefined)
            .map(([name, each]) => [name, typeof each === 'number' ? stored(each) : String(each)]),
    )

/** As a time, this is more than 32-bit rounding late in a long level, and too little to feel. */
const slack = 1e-4

/** A bucket's value is mostly in milliseconds, and a score is cut to a whole number. */
const widerSlacks = new Map([
    ['bucket value', 1000 * slack],
    ['score', 1],
])

const isNear = (a: number, b: number, most = slack): boolean =>
    Math.abs(a - b) <= Math.max(most, 3e-7 * Math.abs(a))

const differenceOf = (before: Fact | undefined, now: Fact | undefined): Difference | undefined => {
    const fact = (now ?? before)!
    const times = [before, now].flatMap((each) => each?.at ?? each?.site?.time ?? [])
    const site = { ...fact.site, time: times.length > 0 ? Math.min(...times) : undefined }
    if (!before || !now) {
        const [expected, actual] = before ? ['present', 'absent'] : ['absent', 'present']
        return { site, subject: fact.of, field: 'presence', expected, actual }
    }
    const [was, is] = [before, now].map(({ values = {} }) => new Map(Object.entries(values)))
    for (const field of new Set([...was!.keys(), ...is!.keys()])) {
        const [expected = 'not set', actual = 'not set'] = [was!.get(field), is!.get(field)]
        const areNumbers = typeof expected === 'number' && typeof actual === 'number'
        if (areNumbers ? !isNear(expected, actual, widerSlacks.get(field)) : expected !== actual)
            return { site, subject: `the ${field} of ${fact.of}`, field, expected, actual }
    }
    return undefined
}

/** An event that is gone, with one of its name that is new this soon after, has only moved. */
const longestMove = 0.5

/** Compares facts of one name and id. Both lists are in order of `at`. */
const differencesInTime = (before: Fact[], now: Fact[]): Difference[] => {
    const found: Difference[] = []
    const timeOf = (fact: Fact | undefined): number => (fact ? (fact.at ?? 0) : Infinity)
    for (let [old, next] = [0, 0]; old < before.length || next < now.length;) {
        const [expected, actual] = [timeOf(before[old]), timeOf(now[next])]
        const isMatch = old < before.length && isNear(expected, actual)
        const hasMoved =
            !isMatch && before.length === now.length && Math.abs(expected - actual) < longestMove
        if (hasMoved) {
            const { of, site } = now[next++]!
            const subject = `the time of ${of}`
            const time = Math.min(expected, actual)
            found.push({ site: { ...site, time }, subject, field: 'time', expected, actual })
            old++
            continue
        }
        const difference = differenceOf(
            isMatch || expected < actual ? before[old++] : undefined,
            isMatch || actual < expected ? now[next++] : undefined,
        )
        if (difference) found.push(difference)
    }
    return found
}

/** Every difference between two lists of facts, the earliest first. Their order does not matter. */
export const factDifferences = (before: readonly Fact[], now: readonly Fact[]): Difference[] => {
    const groups = new Map<string, [Fact[], Fact[]]>()
    for (const [side, facts] of [before, now].entries())
        for (const fact of facts.toSorted((a, b) => (a.at ?? 0) - (b.at ?? 0))) {
            const key = `${fact.id} ${fact.of}`
            if (!groups.has(key)) groups.set(key, [[], []])
            groups.get(key)![side]!.push(fact)
        }
    const timeOf = ({ site }: Difference): number => site.time ?? Number.MAX_VALUE
    return [...groups.values()]
        .flatMap((sides) => differencesInTime(...sides))
        .sort((a, b) => timeOf(a) - timeOf(b))
}

/** The first difference. If something is new or gone, it names what left or came in that instant. */
export const firstOf = ([first, ...rest]: readonly Difference[]): Difference | undefined => {
    if (first?.field !== 'presence') return first
    const other = rest.find(
        ({ field, actual, site }) =>
            field === 'presence' && actual !== first.actual && site.time === first.site.time,
    )
    return other ? { ...first, item: `${other.subject} is ${newOrGone(other)}` } : first
}
