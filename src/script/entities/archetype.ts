import { standardLengths } from '../../runtime/memory/blocks.ts'
import { encode } from '../memory/layout.ts'
import { rowOf, slotOf } from '../memory/stores.ts'
import { ownerKey, type View } from '../memory/view.ts'
import { playAndWatch, running, runningIn } from '../scope.ts'
import { type ArchetypeClass, fieldOf, isProbe, strayState } from './definition.ts'
import { EntityRef } from './entity-ref.ts'
import type { ImportedValues, MemoryValues } from './fields.ts'
import { createEntity, type EntityOf } from './level-entity.ts'
import { definitionAt, idOf } from './lookup.ts'
import { type ArchetypeLife, lifeOf, scoreOf } from './records.ts'

export const ownerOf = (entity: Archetype): number => (entity as unknown as View)[ownerKey]

/** The class that an entity really has, whichever it is seen as. */
const actualType = (entity: Archetype): ArchetypeClass | undefined => {
    const scope = running('an entity')
    return definitionAt(scope, slotOf(scope, ownerOf(entity)))?.type
}

const spawnMemory = new Float32Array(standardLengths.entityMemory)

/** What the archetypes of every mode share. A class's `name` is its name in level data. */
export abstract class Archetype {
    static readonly name: string = 'Archetype'
    /** Whether its entities count towards combo and score. */
    static readonly isScored: boolean = false
    /** A number of your choosing, by which entities can tell archetypes apart. */
    static readonly key: number = -1

    protected constructor() {
        const { name } = new.target
        if (!isProbe())
            throw new Error(`Entities come from ${name}.entity() or ${name}.spawn(), not from new`)
    }

    /** Its place in the running mode's archetypes. */
    static get id(): number {
        return idOf(this as unknown as ArchetypeClass)
    }

    /** What the judgments of its entities add to life, in play and watch mode. */
    static get life(): ArchetypeLife {
        return lifeOf(this.id)
    }

    /** The weight of its notes in the arcade score, 1 at first. Writable in `preprocess`. */
    static get score(): { multiplier: number } {
        return scoreOf(this.id)
    }

    /** An archetype with the same fields and callbacks under another name. */
    static derive<T extends ArchetypeClass>(
        this: T,
        name: string,
        isScored: boolean,
        key?: number,
    ): T {
        const derived = class extends (this as unknown as new () => object) {}
        Object.defineProperty(derived, 'name', { value: name })
        return Object.assign(derived, { isScored }, key === undefined ? {} : { key }) as never
    }

    /** An entity for level data, with values for its imported fields. */
    static entity<A>(this: ArchetypeClass<A>, values?: NoInfer<ImportedValues<A>>): EntityOf<A> {
        return createEntity(this as ArchetypeClass, values ?? {})
    }

    /**
     * Makes an entity with values in its entity memory, the only fields that it has. It appears in
     * the next frame. Watch mode can spawn only in `preprocess`.
     */
    static spawn<A>(this: ArchetypeClass<A>, values?: NoInfer<MemoryValues<A>>): void {
        const type = this as ArchetypeClass
        const { host } = runningIn('spawn', playAndWatch).machine
        if (!host.spawns.open)
            throw new Error(`watch mode can spawn ${type.name} only in preprocess`)
        spawnMemory.fill(0)
        for (const key in values) {
            const { layout, offset, label } = fieldOf(type, key, 'entityMemory')
            const value: unknown = Reflect.get(values, key)
            if (value !== undefined) encode(layout, value, spawnMemory, offset, label)
        }
        host.spawn(idOf(type), spawnMemory, 0, spawnMemory.length)
    }

    /** Its place in the level data. */
    get index(): number {
        return rowOf(running('index'), ownerOf(this), 'index')
    }

    /** These four are those of the entity's real archetype, whichever it is seen as. */
    get id(): number {
        const scope = running('id')
        return scope.machine.memory.archetypeIds[slotOf(scope, ownerOf(this))]!
    }

    get key(): number {
        return actualType(this)?.key ?? -1
    }

    get name(): string {
        return (
            actualType(this)?.name ??
            running('name').machine.level.data.entities[this.index]!.archetype
        )
    }

    get isScored(): boolean {
        return actualType(this)?.isScored ?? false
    }

    ref(): EntityRef<this> {
        return new EntityRef(this.index, this.constructor as unknown as ArchetypeClass<this>)
    }

    /** Runs first, once, when the level is loaded. */
    preprocess(): void {}
}

// An assignment gets this far up the prototype chain only when it names no field.
Object.setPrototypeOf(
    Archetype.prototype,
    new Proxy(
        {},
        {
            set: (target, key, value, entity: object) => {
                if (isProbe()) return Reflect.set(target, key, value, entity)
                throw strayState(`${entity.constructor.name}.${String(key)}`)
            },
        },
    ),
)
