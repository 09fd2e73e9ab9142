/** The sprites, clips or particle effects that an engine declares, against those supplied. */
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

    /** For messages. */
    describe(id: number): string {
        const name = this.#names.get(id)
        return name === undefined ? `${id} (an id that the engine does not declare)` : `"${name}"`
    }
}
