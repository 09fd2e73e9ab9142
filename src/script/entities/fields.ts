import type { Judgment } from '../judgment.ts'
import type { Shape, ValueOf } from '../memory/shape.ts'

export type FieldKind = 'imported' | 'exported' | 'entityData' | 'entityMemory' | 'sharedMemory'

export type ExportOptions = { /** It defaults to the property's name. */ name?: string }
export type ImportOptions = ExportOptions & {
    /** The value of a number or a boolean that the level leaves out. */
    default?: number | boolean
}

/** A field's initialiser really returns this. It is read once, and replaced by an accessor. */
export class Field {
    readonly kind: FieldKind
    readonly shape: Shape
    readonly options: ImportOptions

    constructor(kind: FieldKind, shape: Shape = Number, options: ImportOptions = {}) {
        this.kind = kind
        this.shape = shape
        this.options = options
    }
}

declare const importedTag: unique symbol
declare const memoryTag: unique symbol

// The tags only let the types below find the fields. Being optional, they accept plain values.
export type Imported<T> = T & { readonly [importedTag]?: T }
export type InMemory<T> = T & { readonly [memoryTag]?: T }

type Tagged<A, Tag extends symbol> = {
    [K in keyof A as Tag extends keyof A[K] ? K : never]?: A[K][Tag & keyof A[K]]
}

/** If there are no fields this refuses every property, whereas `{}` would accept any. */
type Exactly<T> = keyof T extends never ? Record<string, never> : T

export type ImportedValues<A> = Exactly<Tagged<A, typeof importedTag>>
export type MemoryValues<A> = Exactly<Tagged<A, typeof memoryTag>>

const isOptions = (value: object): value is ImportOptions =>
    value.constructor === Object && Object.values(value).every((part) => Object(part) !== part)

const named =
    (kind: FieldKind) =>
    (first?: Shape | ImportOptions, options?: ImportOptions): unknown =>
        first && isOptions(first)
            ? new Field(kind, Number, first)
            : new Field(kind, first as Shape | undefined, options)

/** Declares a field that the level fills, or in watch mode a replay. `preprocess` may write it. */
export const imported = named('imported') as {
    (options?: ImportOptions): Imported<number>
    <S extends Shape>(shape: S, options?: ImportOptions): Imported<ValueOf<S>>
}

/** Declares a write-only field that play mode records for watch mode to import. */
export const exported = named('exported') as {
    (options?: ExportOptions): number
    <S extends Shape>(shape: S, options?: ExportOptions): ValueOf<S>
}

/** Declares a field that `preprocess` may write, other entities may read, and no level fills. */
export const entityData = <S extends Shape = NumberConstructor>(shape?: S): ValueOf<NoInfer<S>> =>
    new Field('entityData', shape) as never

/** Declares a private field, which `spawn` and all the entity's callbacks may write. */
export const entityMemory = <S extends Shape = NumberConstructor>(
    shape?: S,
): InMemory<ValueOf<NoInfer<S>>> => new Field('entityMemory', shape) as never

/** Declares a public field that `preprocess`, `updateSequential` and `touch` may write. */
export const sharedMemory = <S extends Shape = NumberConstructor>(shape?: S): ValueOf<NoInfer<S>> =>
    new Field('sharedMemory', shape) as never

/** Fields with the names that the runtime knows, as in `beat = StandardImport.Beat`. */
export const StandardImport = {
    Beat: imported({ name: '#BEAT' }),
    Bpm: imported({ name: '#BPM' }),
    TimeScale: imported({ name: '#TIMESCALE' }),
    /** In watch mode, a replay fills this field and the next. */
    Judgment: imported({ name: '#JUDGMENT' }) as Judgment,
    Accuracy: imported({ name: '#ACCURACY' }),
} as const

export const StandardArchetypeName = {
    BpmChange: '#BPM_CHANGE',
    TimeScaleChange: '#TIMESCALE_CHANGE',
} as const
