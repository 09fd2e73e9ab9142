import type { Scalar } from '../memory/shape.ts'
import { perOwner } from '../memory/view.ts'
import { running } from '../scope.ts'
import type { Archetype } from './archetype.ts'
import { type ArchetypeClass, definitionOf } from './definition.ts'
import type { LevelEntity } from './level-entity.ts'
import { definitionAt, derivesFrom, isEntity, requireEntity } from './lookup.ts'

/** Points at an entity of the level. As a field's shape, it points at one of any archetype. */
export class EntityRef<A = Archetype> {
    /** An entity of a level that is still being written has no index yet, so stands for itself. */
    readonly target: number | LevelEntity<unknown>
    readonly #type: ArchetypeClass<A> | undefined

    constructor(target: number | LevelEntity<unknown>, archetype?: ArchetypeClass<A>) {
        this.target = target
        this.#type = archetype
    }

    /** The shape of a reference to one archetype. The function lets a class refer to itself. */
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

    /** The archetype that it was declared to point at, if any. */
    archetype(): ArchetypeClass<A> | undefined {
        return this.#type
    }

    /** Whether the entity is of precisely that archetype. A reference that no level set is 0. */
    archetypeMatches(options?: { orDerived: boolean }): boolean {
        const scope = running('archetypeMatches')
        if (!isEntity(scope, this.index)) return false
        const wanted = this.#type as ArchetypeClass | undefined
        if (!wanted) return true
        const actual = definitionAt(scope, this.index)?.type
        return options?.orDerived ? !!actual && derivesFrom(actual, wanted) : actual === wanted
    }

    get(): A {
        return entityAs(this.index, this.#type as ArchetypeClass | undefined) as A
    }

    getAs<B>(archetype: ArchetypeClass<B>): B {
        return entityAs(this.index, archetype as ArchetypeClass) as B
    }

    withArchetype<B>(archetype: ArchetypeClass<B>): EntityRef<B> {
        return new EntityRef(this.target, archetype)
    }
}

/** An entity of a derived archetype keeps its own methods. Any other is seen as `wanted`. */
const entityAs = (index: number, wanted: ArchetypeClass | undefined): Archetype => {
    const scope = running('EntityRef.get')
    requireEntity(scope, index)
    const actual = definitionAt(scope, index)
    if (actual && (!wanted || derivesFrom(actual.type, wanted))) return actual.entityAt(index)
    if (wanted) return definitionOf(wanted).entityAt(index)
    throw new Error(`entity ${index} has no archetype in ${scope.machine.mode} mode; use getAs`)
}
