import { EntityState } from '../../runtime/modes/entities.ts'
import { publicStore } from '../memory/stores.ts'
import { recordViews } from '../memory/view.ts'
import { running, runningIn, playAndWatch, type Scope } from '../scope.ts'
import type { ArchetypeClass, Definition } from './definition.ts'
import type { ArchetypeLife } from './records.ts'

export const isEntity = ({ machine }: Scope, index: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < machine.memory.entityCount

export const requireEntity = (scope: Scope, index: number): void => {
    if (!isEntity(scope, index))
        throw new RangeError(
            `there is no entity ${index}: the level has ${scope.machine.memory.entityCount}`,
        )
}

/** Undefined where this mode does not declare the entity's archetype. */
export const definitionAt = (scope: Scope, slot: number): Definition | undefined => {
    const id = scope.machine.memory.archetypeIds[slot]!
    return id < 0 ? undefined : scope.definitions[id]
}

export const idOf = (type: ArchetypeClass): number => {
    const { definitions, machine } = running(type.name)
    for (let id = 0; id < definitions.length; id++) if (definitions[id]!.type === type) return id
    throw new Error(`${type.name} is not among the engine's ${machine.mode} archetypes`)
}

export const derivesFrom = (type: ArchetypeClass, base: ArchetypeClass): boolean =>
    type === base || Object.prototype.isPrototypeOf.call(base, type)

/** An archetype whose fields the compiler does not know. */
export type AnyArchetypeClass = ArchetypeClass & {
    readonly id: number
    readonly life: ArchetypeLife
    readonly score: { multiplier: number }
    /** The names and types of the values are checked when it is called. */
    spawn(values?: Record<string, unknown>): void
}

/** The archetype of that name in the running mode. */
export function getArchetypeByName(name: string): AnyArchetypeClass
/** The archetype of that name, with the type of `base`. It must be `base`, or derive from it. */
export function getArchetypeByName<T extends ArchetypeClass>(name: string, base: T): T
export function getArchetypeByName(name: string, base?: ArchetypeClass): ArchetypeClass {
    const { definitions, machine } = running('getArchetypeByName')
    const found = definitions.find(({ type }) => type.name === name)
    if (!found) throw new Error(`${machine.mode} mode has no archetype named "${name}"`)
    if (base && !derivesFrom(found.type, base))
        throw new TypeError(`the archetype "${name}" does not derive from ${base.name}`)
    return found.type
}

export type EntityInfo = {
    readonly index: number
    /** -1 where this mode does not declare the archetype. */
    readonly archetypeId: number
    /** 0 waiting, 1 active, 2 despawned. Watch mode has no 2, and preview mode no state. */
    readonly state: number
}

const infoStore = publicStore('entityInfo')
const infos = recordViews(
    { index: Number, archetypeId: Number, state: Number },
    (scope, owner, label, isWrite) => {
        if (label === 'entityInfo.state') runningIn(label, playAndWatch)
        return infoStore(scope, owner, label, isWrite)
    },
    'entityInfo',
)

export const entityInfoAt = (index: number): EntityInfo => {
    requireEntity(running('entityInfoAt'), index)
    return infos(index)
}

export const isInState = (owner: number, state: keyof typeof EntityState): boolean =>
    infos(owner).state === EntityState[state]

/** How many entities the level has. Spawned ones do not count. */
export const entityCount = (): number => running('entityCount').machine.memory.entityCount
