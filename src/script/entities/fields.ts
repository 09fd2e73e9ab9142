import type { Judgment } from '../judgment.ts'
import type { Shape, ValueOf } from '../memory/shape.ts'

export type FieldKind = 'imported' | 'exported' | 'entityData' | 'entityMemory' | 'sharedMemory'

export type ExportOptions = { /** The property's own name by default. */ name?: string }
export type ImportOptions = ExportOptions & {
    /** For a number or a boolean that the level leaves out. */
    default?: number | boolean
}

/** What a field's initialiser really gives. It is read once, and replaced by an accessor. */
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

// The tags are optional, so these take and give plain values. They only let types find the fields.
export type Imported<T> = T & { readonly [importedTag]?: T }
export type InMemory<T> = T & { readonly [memoryTag]?: T }

type Tagged<A, Tag extends symbol> = {
    [K in keyof A as Tag extends keyof A[K] ? K : never]?: A[K][Tag & keyof A[K]]
}

/** Refuses every property where there are no fields, which `{}` would not. */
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

/** Loaded from the level, or in watch mode from a replay's export. Writable in `preprocess`. */
export const imported = named('imported') as {
    (options?: ImportOptions): Imported<number>
    <S extends Shape>(shape: S, options?: ImportOptions): Imported<ValueOf<S>>
}

/** Written in play mode for watch mode to import. Write-only. */
export const exported = named('exported') as {
    (options?: ExportOptions): number
    <S extends Shape>(shape: S, options?: ExportOptions): ValueOf<S>
}

/** Like an import that no level fills: writable in `preprocess`, and readable by other entities. */
export const entityData = <S extends Shape = NumberConstructor>(shape?: S): ValueOf<NoInfer<S>> =>
    new Field('entityData', shape) as never

/** Private to the entity, and writable in all its callbacks. `spawn` can fill it. */
export const entityMemory = <S extends Shape = NumberConstructor>(
    shape?: S,
): InMemory<ValueOf<NoInfer<S>>> => new Field('entityMemory', shape) as never

/** Readable by other entities. Writable in `preprocess`, `updateSequential` and `touch`. */
export const sharedMemory = <S extends Shape = NumberConstructor>(shape?: S): ValueOf<NoInfer<S>> =>
    new Field('sharedMemory', shape) as never

/** Fields with the names that the runtime knows, as in `beat = StandardImport.Beat`. */
export const StandardImport = {
    Beat: imported({ name: '#BEAT' }),
    Bpm: imported({ name: '#BPM' }),
    TimeScale: imported({ name: '#TIMESCALE' }),
    /** From a replay, in watch mode. */
    Judgment: imported({ name: '#JUDGMENT' }) as Judgment,
    /** From a replay, in watch mode. */
    Accuracy: imported({ name: '#ACCURACY' }),
} as const

export const StandardArchetypeName = {
    BpmChange: '#BPM_CHANGE',
    TimeScaleChange: '#TIMESCALE_CHANGE',
} as const
