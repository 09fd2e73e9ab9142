import { standardLengths } from '../../runtime/memory/blocks.ts'
import { encode } from '../memory/layout.ts'
import type { Scalar } from '../memory/shape.ts'
import { rowOf, slotOf } from '../memory/stores.ts'
import { ownerKey, perOwner, type View } from '../memory/view.ts'
import { type EntityClass, playAndWatch, running, runningIn } from '../scope.ts'
import { fieldOf, isProbe, strayStateGuard } from './definition.ts'
import type { ImportedValues, MemoryValues } from './fields.ts'
import { classAt, derivesFrom, entityAs, idOf, isEntity } from './lookup.ts'
import { type ArchetypeLife, lifeOf, scoreOf } from './records.ts'

// An entity appears in three forms: an `Archetype` in a callback, a `LevelEntity` in a level that
// is being written, and an `EntityRef` to either. Their types name each other, so they share a file.

export type ArchetypeClass<A = Archetype> = EntityClass<A>

export const ownerOf = (entity: Archetype): number => (entity as unknown as View)[ownerKey]

/** Returns an entity's own class, even if `getAs` presents it as another. */
const actualType = (entity: Archetype): EntityClass | undefined => {
    const scope = running('an entity')
    return classAt(scope, slotOf(scope, ownerOf(entity)))
}

const spawnMemory = new Float32Array(standardLengths.entityMemory)

/** The base of every mode's archetypes. A class's `name` is its name in level data. */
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

    /** The archetype's position in the running mode's list of archetypes. */
    static get id(): number {
        return idOf(this as unknown as ArchetypeClass)
    }

    /** What the judgments of its entities add to life, in play and watch mode. */
    static get life(): ArchetypeLife {
        return lifeOf(this.id)
    }

    /** The weight of its notes in the arcade score. It starts at 1; set it in `preprocess`. */
    static get score(): { multiplier: number } {
        return scoreOf(this.id)
    }

    /** Makes an archetype with the same fields and callbacks under another name. */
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

    /** Makes an entity for level data, with values for its imported fields. */
    static entity<A>(this: ArchetypeClass<A>, values?: NoInfer<ImportedValues<A>>): EntityOf<A> {
        const entity = new LevelEntity<A>(this.name)
        const set = (more: object): void => setImports(entity, this, more)
        set(values ?? {})
        return Object.assign(entity, { set })
    }

    /**
     * Spawns an entity, which appears in the next frame. A spawned entity has only its entity
     * memory fields, which `values` fills. Watch mode can spawn only in `preprocess`.
     */
    static spawn<A>(this: ArchetypeClass<A>, values?: NoInfer<MemoryValues<A>>): void {
        const { host } = runningIn('spawn', playAndWatch).machine
        if (!host.spawns.open)
            throw new Error(`watch mode can spawn ${this.name} only in preprocess`)
        spawnMemory.fill(0)
        for (const key in values) {
            const { layout, offset, label } = fieldOf(this, key, 'entityMemory')
            const value: unknown = Reflect.get(values, key)
            if (value !== undefined) encode(layout, value, spawnMemory, offset, label)
        }
        host.spawn(idOf(this), spawnMemory, 0, spawnMemory.length)
    }

    /** The entity's position in the level data. */
    get index(): number {
        return rowOf(running('index'), ownerOf(this), 'index')
    }

    /** This and the next three describe the entity's own archetype, even after `getAs`. */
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

    /** Runs once when the level is loaded, before any other callback. */
    preprocess(): void {}
}

Object.setPrototypeOf(Archetype.prototype, strayStateGuard)

/** Points at an entity of the level. As a field's shape, it points at one of any archetype. */
export class EntityRef<A = Archetype> {
    /** The entity's index, or the entity itself while its level is still being written. */
    readonly target: number | LevelEntity<unknown>
    readonly #type: ArchetypeClass<A> | undefined

    constructor(target: number | LevelEntity<unknown>, archetype?: ArchetypeClass<A>) {
        this.target = target
        this.#type = archetype
    }

    /** Makes the shape of a reference to one archetype. A function lets a class name itself. */
    static to<A>(archetype: () => { readonly prototype: A }): Scalar<EntityRef<A>> {
        return {
            decode: perOwner((index) => new EntityRef(index, archetype() as ArchetypeClass<A>)),
            encode: EntityRef.encode,
        }
    }

    static decode: (cell: number) => EntityRef = perOwner((index) => new EntityRef(index))

    static encode(this: void, ref: unknown): number {
        if (!(ref instanceof EntityRef)) throw new TypeError('needs an EntityRef; call ref()')
        return ref.index
    }

    get index(): number {
        if (typeof this.target === 'number') return this.target
        throw new Error('a reference made for level data cannot be used in a callback')
    }

    /** Returns the archetype that the reference was declared to point at, if any. */
    archetype(): ArchetypeClass<A> | undefined {
        return this.#type
    }

    /** Whether the entity has exactly that archetype. An unset reference points at entity 0. */
    archetypeMatches(options?: { orDerived: boolean }): boolean {
        const scope = running('archetypeMatches')
        if (!isEntity(scope, this.index)) return false
        const wanted = this.#type
        if (!wanted) return true
        const actual = classAt(scope, this.index)
        return options?.orDerived ? !!actual && derivesFrom(actual, wanted) : actual === wanted
    }

    get(): A {
        return entityAs(this.index, this.#type) as A
    }

    getAs<B>(archetype: ArchetypeClass<B>): B {
        return entityAs(this.index, archetype) as B
    }

    withArchetype<B>(archetype: ArchetypeClass<B>): EntityRef<B> {
        return new EntityRef(this.target, archetype)
    }
}

/** An entity of a level that is being written. An archetype's `entity` makes one. */
export class LevelEntity<A = unknown> {
    readonly archetype: string
    /** The values are keyed by import name. */
    readonly values: Map<string, number | LevelEntity>

    constructor(archetype: string, values: Iterable<[string, number | LevelEntity]> = []) {
        this.archetype = archetype
        this.values = new Map(values)
    }

    ref(): EntityRef<A> {
        return new EntityRef(this)
    }
}

/** An entity whose imports can still be set, so that two can refer to each other. */
export type EntityOf<A> = LevelEntity<A> & { set(values: ImportedValues<A>): void }

const setImports = (entity: LevelEntity, type: EntityClass, values: object): void => {
    for (const [key, value] of Object.entries(values)) {
        const { leaves, label, layout } = fieldOf(type, key, 'imported')
        if (value === undefined) continue
        for (const { name, path, scalar } of leaves) {
            const leaf = path.reduce((owner, part) => owner?.[part], value) as unknown
            if (leaf instanceof EntityRef) entity.values.set(name, leaf.target)
            else {
                encode({ ...layout, scalar }, leaf, new Float32Array(1), 0, label)
                entity.values.set(name, scalar.encode(leaf))
            }
        }
    }
}
