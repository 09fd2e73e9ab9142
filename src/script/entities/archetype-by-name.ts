import { type EntityClass, running } from '../scope.ts'
import type { ArchetypeClass } from './archetype.ts'
import { derivesFrom } from './lookup.ts'
import type { ArchetypeLife } from './records.ts'

/** An archetype whose fields TypeScript does not know. */
export type AnyArchetypeClass = ArchetypeClass & {
    readonly id: number
    readonly life: ArchetypeLife
    readonly score: { multiplier: number }
    /** The names and types of the values are checked when it is called. */
    spawn(values?: Record<string, unknown>): void
}

/** Finds the archetype of that name in the running mode. */
export function getArchetypeByName(name: string): AnyArchetypeClass
/** Finds the archetype of that name, typed as `base`. It must be `base`, or derive from it. */
export function getArchetypeByName<T extends ArchetypeClass>(name: string, base: T): T
export function getArchetypeByName(name: string, base?: EntityClass): EntityClass {
    const { archetypes, machine } = running('getArchetypeByName')
    const found = archetypes.find((type) => type.name === name)
    if (!found) throw new Error(`${machine.mode} mode has no archetype named "${name}"`)
    if (base && !derivesFrom(found, base))
        throw new TypeError(`the archetype "${name}" does not derive from ${base.name}`)
    return found
}
