import { EntityState } from '../../runtime/entities.ts'
import { publicStore } from '../memory/stores.ts'
import { recordViews } from '../memory/view.ts'
import { running, runningIn, playAndWatch, type Scope } from '../scope.ts'
import type { ArchetypeClass, Definition } from './definition.ts'

export const isEntity = ({ machine }: Scope, index: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < machine.memory.nobody

export const requireEntity = (scope: Scope, index: number): void => {
    if (!isEntity(scope, index))
        throw new RangeError(
            `there is no entity ${index}: the level has ${scope.machine.memory.nobody}`,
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

/** The archetype of that name in the running mode. */
export const getArchetypeByName = (name: string): ArchetypeClass => {
    const { definitions, machine } = running('getArchetypeByName')
    const found = definitions.find(({ type }) => type.name === name)
    if (!found) throw new Error(`${machine.mode} mode has no archetype named "${name}"`)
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
export const entityCount = (): number => running('entityCount').machine.memory.nobody
