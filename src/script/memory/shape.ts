/** A value that is kept in one cell. */
export type Scalar<T> = { decode(cell: number): T; encode(value: T): number }

/** A class such as `Vec2`, whose static `shape` lists its properties. */
export type RecordClass<T = object> = { readonly shape: Struct; readonly prototype: T }

export type Struct = { readonly [name: string]: Shape }

export class ArrayShape<S extends Shape = Shape> {
    readonly element: S
    readonly length: number

    constructor(element: S, length: number) {
        if (!Number.isInteger(length) || length < 0)
            throw new RangeError(`an array's length must be a whole number, and is ${length}`)
        this.element = element
        this.length = length
    }
}

/** A shape says what a field holds, because TypeScript's types are gone when the engine runs. */
export type Shape =
    NumberConstructor | BooleanConstructor | Scalar<unknown> | RecordClass | ArrayShape | Struct

/** The shape of an array with a fixed length. */
export const arrayOf = <S extends Shape>(element: S, length: number): ArrayShape<S> =>
    new ArrayShape(element, length)

export type FixedArray<T> = { [index: number]: T; readonly length: number } & Pick<
    T[],
    'at' | 'every' | 'find' | 'findIndex' | 'includes' | 'indexOf' | 'map' | 'some'
> & { fill(value: T): void; [Symbol.iterator](): Iterator<T> }

export type ValueOf<S> = S extends NumberConstructor
    ? number
    : S extends BooleanConstructor
      ? boolean
      : S extends { decode(cell: number): infer T }
        ? T
        : S extends RecordClass<infer T>
          ? T
          : S extends ArrayShape<infer E>
            ? FixedArray<ValueOf<E>>
            : { -readonly [K in keyof S]: ValueOf<S[K]> }
