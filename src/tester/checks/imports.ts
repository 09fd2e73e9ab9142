import type { Level } from '../../content/level.ts'
import type { Archetype } from '../../runtime/callbacks.ts'
import type { Session } from '../../runtime/session.ts'
import type { CreateCheck } from './check.ts'

/** The names that the level gives the entities of one archetype, and how many entities have each. */
type Supply = { first: number; entities: number; names: Map<string, number> }

/** A replay supplies these to watch mode, with whatever play mode exports. */
const resultNames = ['#JUDGMENT', '#ACCURACY']

const supplies = new WeakMap<Level['data'], Map<string, Supply>>()

const supplyOf = ({ data }: Level): Map<string, Supply> => {
    if (supplies.has(data)) return supplies.get(data)!
    const all = new Map<string, Supply>()
    data.entities.forEach(({ archetype, data: fields }, first) => {
        const supply = all.get(archetype) ?? { first, entities: 0, names: new Map() }
        all.set(archetype, supply)
        supply.entities++
        for (const { name } of fields) supply.names.set(name, (supply.names.get(name) ?? 0) + 1)
    })
    supplies.set(data, all)
    return all
}

const lettersOf = (name: string): string => name.toLowerCase().replace(/[#\s_-]/g, '')

/** Whether two names differ only in case and punctuation, or by a slip in one place. */
const areAlike = (one: string, other: string): boolean => {
    const [a, b] = [lettersOf(one), lettersOf(other)]
    // Names such as x1 and x2 are a series.
    if (a !== b && a.replace(/\d/g, '') === b.replace(/\d/g, '')) return false
    const shortest = Math.min(a.length, b.length)
    let [start, end] = [0, 0]
    while (start < shortest && a[start] === b[start]) start++
    while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++
    const differing = Math.max(a.length, b.length) - start - end
    const isSwap = a.length === b.length && a[start] === b[start + 1] && a[start + 1] === b[start]
    const leastShared = isSwap ? differing : differing + 1
    return differing === 0 || (differing <= 2 && start + end >= leastShared)
}

const declarations = ({ engine }: Level, name: string) =>
    [engine.play, engine.watch, engine.preview].flatMap(
        (mode) => mode?.archetypes.filter((archetype) => archetype.name === name) ?? [],
    )

/** Pairs each import that nothing supplies with the unread name that was probably meant for it. */
const mismatchesOf = (
    { mode, level }: Session,
    { name, imports }: Archetype,
    supply: Supply,
): [imported: string, supplied: string][] => {
    const inPlay = level.engine.play?.archetypes.find((archetype) => archetype.name === name)
    const exported = mode === 'watch' ? (inPlay?.exports ?? []) : []
    const given = [...supply.names.keys(), ...exported]
    const unread = given.filter((each) => !imports.some((item) => item.name === each))
    const absent = imports.filter((item) => ![...given, ...resultNames].includes(item.name))
    const alike = absent.flatMap((item): [string, string][] => {
        const meant = unread.find((each) => areAlike(each, item.name))
        return meant === undefined ? [] : [[item.name, meant]]
    })
    if (alike.length > 0) return alike

    // Unlike names are a pair too where each is the only one left over, and every entity has the one.
    const isReadAnywhere = (each: string): boolean =>
        declarations(level, name!).some((other) => other.imports.some((item) => item.name === each))
    const spare = unread.filter(
        (each) => supply.names.get(each) === supply.entities && !isReadAnywhere(each),
    )
    const isOnePair = absent.length === 1 && spare.length === 1 && !absent[0]!.def
    return isOnePair ? [[absent[0]!.name, spare[0]!]] : []
}

/** Reports `unmatched-import` as a session starts. */
export const checkImports: CreateCheck = (session, reporter) => {
    for (const archetype of session.machine.archetypes) {
        const supply = supplyOf(session.level).get(archetype.name!)
        if (!supply) continue
        for (const [imported, supplied] of mismatchesOf(session, archetype, supply)) {
            const site = { archetype: archetype.name, entity: supply.first }
            const message = `"${imported}" is imported and no entity supplies it, while "${supplied}" is supplied and not imported`
            const cause = `${imported} ${supplied}`
            const key = `${archetype.name} ${cause}`
            reporter.warn('unmatched-import', key, site, message, undefined, { cause })
        }
    }
    return undefined
}
