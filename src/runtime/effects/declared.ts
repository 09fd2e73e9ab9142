/** Knows which of the sprites, clips or particle effects that an engine declares are supplied. */
export class Declared {
    readonly #names: ReadonlyMap<number, string>
    readonly #available: ReadonlySet<number>

    constructor(declared: readonly { id: number; name: string }[], supplied: Iterable<string>) {
        const names = new Set(supplied)
        this.#names = new Map(declared.map(({ id, name }) => [id, name]))
        this.#available = new Set(
            declared.filter(({ name }) => names.has(name)).map(({ id }) => id),
        )
    }

    has(id: number): boolean {
        return this.#available.has(id)
    }

    /** The name is the same in every mode, where the id need not be. */
    nameOf(id: number): string | undefined {
        return this.#names.get(id)
    }

    /** Names an id in a message. */
    describe(id: number): string {
        const name = this.#names.get(id)
        return name === undefined ? `${id} (an id that the engine does not declare)` : `"${name}"`
    }
}

/** Compiles the declared items, by the engine's ids. Of two with one name, the first is used. */
export const byDeclaredId = <Item extends { name: string }, Compiled>(
    items: readonly Item[],
    declared: readonly { id: number; name: string }[],
    compile: (item: Item) => Compiled,
): Map<number, Compiled> => {
    const byName = new Map(items.toReversed().map((item) => [item.name, item]))
    const compiled = new Map<Item, Compiled>()
    const byId = new Map<number, Compiled>()
    for (const { name, id } of declared) {
        const item = byName.get(name)
        if (!item) continue
        if (!compiled.has(item)) compiled.set(item, compile(item))
        byId.set(id, compiled.get(item)!)
    }
    return byId
}
