import { EntityState } from '../../runtime/modes/entities.ts'
import { publicStore } from '../memory/stores.ts'
import { recordViews } from '../memory/view.ts'
import { type EntityClass, playAndWatch, running, runningIn, type Scope } from '../scope.ts'
import { definitionOf } from './definition.ts'

export const isEntity = ({ machine }: Scope, index: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < machine.memory.entityCount

const requireEntity = (scope: Scope, index: number): void => {
    if (!isEntity(scope, index))
        throw new RangeError(
            `there is no entity ${index}: the level has ${scope.machine.memory.entityCount}`,
        )
}

/** Returns undefined if this mode does not declare the entity's archetype. */
export const classAt = ({ machine, archetypes }: Scope, slot: number): EntityClass | undefined => {
    const id = machine.memory.archetypeIds[slot]!
    return id < 0 ? undefined : archetypes[id]
}

export const idOf = (type: EntityClass): number => {
    const { archetypes, machine } = running(type.name)
    const id = archetypes.indexOf(type)
    if (id >= 0) return id
    throw new Error(`${type.name} is not among the engine's ${machine.mode} archetypes`)
}

export const derivesFrom = (type: EntityClass, base: EntityClass): boolean =>
    type === base || Object.prototype.isPrototypeOf.call(base, type)

/** Presents an entity as `wanted`. If its own class derives from that, it keeps its methods. */
export const entityAs = (index: number, wanted: EntityClass | undefined): unknown => {
    const scope = running('EntityRef.get')
    requireEntity(scope, index)
    const actual = classAt(scope, index)
    const type = actual && (!wanted || derivesFrom(actual, wanted)) ? actual : wanted
    if (type) return definitionOf(type).entityAt(index)
    throw new Error(`entity ${index} has no archetype in ${scope.machine.mode} mode; use getAs`)
}

export type EntityInfo = {
    readonly index: number
    /** This is -1 if the running mode does not declare the archetype. */
    readonly archetypeId: number
    /** 0 is waiting, 1 active and 2 despawned. Watch mode never gives 2; preview has no state. */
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

/** Counts the entities of the level, without those that were spawned. */
export const entityCount = (): number => running('entityCount').machine.memory.entityCount
