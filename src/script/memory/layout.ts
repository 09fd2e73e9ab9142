import { ArrayShape, type RecordClass, type Scalar, type Shape } from './shape.ts'

/** `suffix` is appended to the name of the whole to name the part, as in `.x` or `[0]`. */
type Part = { key: string; suffix: string; offset: number; layout: Layout }

/** A shape laid out in cells: either a scalar, or parts on a prototype. */
export type Layout = {
    size: number
    scalar?: Scalar<unknown>
    prototype: object
    parts: readonly Part[]
}

const mismatch = (wanted: string, value: unknown): TypeError =>
    new TypeError(`needs ${wanted}, and was given ${value === null ? 'null' : typeof value}`)

export const numberScalar: Scalar<number> = {
    decode: (cell) => cell,
    encode: (value) => {
        if (typeof value !== 'number') throw mismatch('a number', value)
        return value
    },
}

const booleanScalar: Scalar<boolean> = {
    decode: (cell) => cell !== 0,
    encode: (value) => {
        if (typeof value !== 'boolean') throw mismatch('a boolean', value)
        return Number(value)
    },
}

const scalarOf = (shape: Shape): Scalar<unknown> | undefined => {
    if (shape === Number) return numberScalar
    if (shape === Boolean) return booleanScalar
    const scalar = shape as Scalar<unknown> | undefined
    return typeof scalar?.decode === 'function' ? scalar : undefined
}

const joined = (prototype: object, shapes: [string, Shape][], label: string): Layout => {
    let size = 0
    const parts = shapes.map(([key, shape]) => {
        const suffix = /^\d/.test(key) ? `[${key}]` : `.${key}`
        const part = { key, suffix, offset: size, layout: layoutOf(shape, label + suffix) }
        size += part.layout.size
        return part
    })
    return { size, prototype, parts }
}

export const layoutOf = (shape: Shape, label: string): Layout => {
    const scalar = scalarOf(shape)
    if (scalar) return { size: 1, scalar, prototype: Object.prototype, parts: [] }
    if (shape instanceof ArrayShape) {
        const { element, length } = shape
        const prototype = Object.create(Array.prototype, { length: { value: length } }) as object
        const elements = Array.from({ length }, (_, i): [string, Shape] => [`${i}`, element])
        return joined(prototype, elements, label)
    }
    if (typeof shape === 'function' && 'shape' in shape) {
        const record = shape as RecordClass
        return joined(record.prototype, Object.entries(record.shape), label)
    }
    if (shape?.constructor === Object) return joined(Object.prototype, Object.entries(shape), label)
    throw new TypeError(
        `${label}: memory holds Number, Boolean, entity references, records such as Vec2, and arrayOf or objects of those`,
    )
}

export type Leaf = { name: string; path: string[]; scalar: Scalar<unknown> }

/** Lists the cells in order, with names such as `position.x` and `position.y`. */
export const leavesOf = (layout: Layout, name: string, path: string[] = []): Leaf[] =>
    layout.scalar
        ? [{ name, path, scalar: layout.scalar }]
        : layout.parts.flatMap((part) =>
              leavesOf(part.layout, name + part.suffix, [...path, part.key]),
          )

const encodeParts = (layout: Layout, value: unknown, cells: Float32Array, at: number): void => {
    if (layout.scalar) {
        cells[at] = layout.scalar.encode(value)
        return
    }
    if (typeof value !== 'object' || value === null) throw mismatch('an object', value)
    for (const part of layout.parts)
        encodeParts(part.layout, Reflect.get(value, part.key), cells, at + part.offset)
}

/** Writes a value into `cells` from `at` on. `label` names it if it has the wrong type. */
export const encode = (
    layout: Layout,
    value: unknown,
    cells: Float32Array,
    at: number,
    label: string,
): void => {
    try {
        encodeParts(layout, value, cells, at)
    } catch (cause) {
        throw cause instanceof TypeError ? new TypeError(`${label} ${cause.message}`) : cause
    }
}

/** Returns a copy of the value, which does not change when the cells do. */
export const decode = (layout: Layout, cells: Float32Array, at = 0): unknown => {
    if (layout.scalar) return layout.scalar.decode(cells[at]!)
    const value = Object.create(layout.prototype) as Record<string, unknown>
    for (const part of layout.parts) value[part.key] = decode(part.layout, cells, at + part.offset)
    return value
}
