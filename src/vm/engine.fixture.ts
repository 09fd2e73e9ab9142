import type { EngineDataNode, LevelDataEntity, RuntimeFunction } from '@sonolus/core'
import type { EntityLengths } from '../content/engine.ts'
import type { Engine, Level, Mode, Option, UiConfiguration } from '../content/level.ts'
import type { CallbackName } from '../runtime/callbacks.ts'

/** A node written out: a value, or `['Add', 1, 2]`. An array used twice is a shared node. */
export type Expression = number | readonly [RuntimeFunction, ...Expression[]]

export type ArchetypeSketch = Partial<Record<CallbackName, Expression>> & {
    name: string
    hasInput?: boolean
    /** Each name gets the next cell of Entity Data. */
    imports?: (string | { name: string; def: number })[]
    exports?: string[]
    orders?: Partial<Record<CallbackName, number>>
}

type ModeSketch = Partial<
    Record<'updateSpawn' | 'preprocess' | 'navigate' | 'update', Expression>
> & {
    archetypes?: ArchetypeSketch[]
    lengths?: EntityLengths
}

export type LevelSketch = Partial<Record<Mode, ModeSketch>> & {
    /** An archetype's name, with its data. A string in the data is a ref. */
    entities?: (
        string | { archetype: string; name?: string; data?: Record<string, number | string> }
    )[]
    options?: Option[]
    rom?: number[]
    bgmOffset?: number
}

/** Sprites, clips and particle effects 0 and 1 are supplied; 2 is declared but missing. */
const declared = ['first', 'second', 'missing'].map((name, id) => ({ name, id }))
const supplied = declared.slice(0, 2)

const visible = { scale: 1, alpha: 1 }
const steady = { from: 1, to: 1, duration: 0, ease: 'linear' } as const
const ui: UiConfiguration = {
    primaryMetric: 'arcade',
    secondaryMetric: 'life',
    menuVisibility: visible,
    judgmentVisibility: visible,
    comboVisibility: visible,
    primaryMetricVisibility: visible,
    secondaryMetricVisibility: visible,
    progressVisibility: visible,
    tutorialNavigationVisibility: visible,
    tutorialInstructionVisibility: visible,
    judgmentAnimation: { scale: steady, alpha: steady },
    comboAnimation: { scale: steady, alpha: steady },
    judgmentErrorStyle: 'none',
    judgmentErrorPlacement: 'top',
    judgmentErrorMin: 0,
}

const modeData = ({ archetypes = [], lengths, ...globals }: ModeSketch): object => {
    const nodes: EngineDataNode[] = []
    const indexes = new Map<Expression, number>()
    const add = (expression: Expression): number => {
        if (typeof expression === 'number') return nodes.push({ value: expression }) - 1
        const [func, ...args] = expression
        if (!indexes.has(expression))
            indexes.set(expression, nodes.push({ func, args: args.map(add) }) - 1)
        return indexes.get(expression)!
    }
    const each = <T>(
        callbacks: Partial<Record<CallbackName, Expression>>,
        entry: (index: number, name: CallbackName) => T,
    ): Record<string, T> =>
        Object.fromEntries(
            Object.entries(callbacks).map(([name, body]) => [
                name,
                entry(add(body), name as CallbackName),
            ]),
        )
    return {
        skin: { sprites: declared },
        effect: { clips: declared },
        particle: { effects: declared },
        instruction: { texts: [{ name: '#TAP', id: 0 }], icons: [{ name: '#HAND', id: 0 }] },
        buckets: [{ sprites: [], unit: '#MILLISECOND_UNIT' }],
        archetypes: archetypes.map(
            ({ name, hasInput = false, imports = [], exports = [], orders, ...callbacks }) => ({
                name,
                hasInput,
                exports,
                imports: imports.map((item, index) =>
                    typeof item === 'string' ? { name: item, index } : { ...item, index },
                ),
                ...each(callbacks, (index, callback) => ({ index, order: orders?.[callback] })),
            }),
        ),
        ...lengths,
        ...each(globals, (index) => index),
        nodes,
    }
}

const entityOf = (sketch: NonNullable<LevelSketch['entities']>[number]): LevelDataEntity => {
    if (typeof sketch === 'string') return { archetype: sketch, data: [] }
    const data = Object.entries(sketch.data ?? {}).map(([name, value]) =>
        typeof value === 'string' ? { name, ref: value } : { name, value },
    )
    return { ...sketch, data }
}

/** A small compiled engine and a level for it, for tests and benchmarks. It has no real images. */
export const sketchLevel = ({
    entities = [],
    options = [],
    rom = [],
    bgmOffset = 0,
    ...modes
}: LevelSketch): Level => {
    const media = { label: 'none', bytes: new Uint8Array() }
    const atlas = { width: 1, height: 1, interpolation: false }
    const corners = ['x1', 'y1', 'x2', 'y2', 'x3', 'y3', 'x4', 'y4'].map((key) => [
        key,
        { [key]: 1 },
    ])
    const transform = Object.fromEntries(
        corners,
    ) as Level['skin']['data']['sprites'][number]['transform']
    const data = Object.fromEntries(
        Object.entries(modes).map(([mode, sketch]) => [mode, modeData(sketch)]),
    ) as Pick<Engine, Mode>
    return {
        name: 'sketch',
        title: 'Sketch',
        hash: 'level',
        data: { bgmOffset, entities: entities.map(entityOf) },
        engine: {
            ...data,
            name: 'sketch',
            title: 'Sketch',
            hash: 'engine',
            configuration: { options, ui },
            rom: Float32Array.from(rom),
        },
        skin: {
            name: 'skin',
            texture: media,
            data: {
                ...atlas,
                sprites: supplied.map(({ name }) => ({ name, x: 0, y: 0, w: 1, h: 1, transform })),
            },
        },
        effect: { name: 'effect', clips: new Map(supplied.map(({ name }) => [name, media])) },
        particle: {
            name: 'particle',
            texture: media,
            data: {
                ...atlas,
                sprites: [],
                effects: supplied.map(({ name }) => ({ name, transform, groups: [] })),
            },
        },
        background: {
            name: 'background',
            data: { fit: 'cover', color: '#000', aspectRatio: 2, scaleX: 1, scaleY: 1 },
            configuration: { blur: 0, mask: '#0000' },
        },
        warnings: [],
    }
}
