import type { EngineDataNode } from '@sonolus/core'
import * as v from 'valibot'
import { finite, isRecord, listOf, shapeError, validate } from '../json.ts'
import type { ContentWarning, Mode, ModeData } from '../level.ts'
import { checkLimit } from '../limits.ts'
import { maybe, whole } from './common.ts'

const orNone = <S extends v.GenericSchema>(entry: S) => v.nullish(listOf(entry), [])

const ids = orNone(v.object({ name: v.string(), id: whole }))

const skin = v.nullish(
    v.object({
        renderMode: maybe(v.picklist(['default', 'standard', 'lightweight'])),
        sprites: ids,
    }),
    {},
)
const effect = v.nullish(v.object({ clips: ids }), {})
const particle = v.nullish(v.object({ effects: ids }), {})

const buckets = orNone(
    v.object({
        sprites: orNone(
            v.object({
                id: whole,
                fallbackId: maybe(whole),
                x: finite,
                y: finite,
                w: finite,
                h: finite,
                rotation: finite,
            }),
        ),
        unit: maybe(v.string()),
    }),
)

const callback = maybe(v.object({ index: whole, order: maybe(finite) }))

const archetype = {
    name: v.string(),
    preprocess: callback,
    imports: orNone(v.object({ name: v.string(), index: whole, def: maybe(v.number()) })),
}

const timedArchetype = {
    ...archetype,
    hasInput: v.nullish(v.boolean(), false),
    initialize: callback,
    updateSequential: callback,
    updateParallel: callback,
    terminate: callback,
}

const archetypes = <E extends v.ObjectEntries>(entries: E) =>
    listOf(v.object(entries), 'archetypes')

const schemas: { [M in Mode]: v.GenericSchema<unknown, Omit<ModeData[M], 'nodes'>> } = {
    play: v.object({
        skin,
        effect,
        particle,
        buckets,
        archetypes: archetypes({
            ...timedArchetype,
            spawnOrder: callback,
            shouldSpawn: callback,
            touch: callback,
            exports: orNone(v.string()),
        }),
    }),
    watch: v.object({
        skin,
        effect,
        particle,
        buckets,
        archetypes: archetypes({ ...timedArchetype, spawnTime: callback, despawnTime: callback }),
        updateSpawn: maybe(whole),
    }),
    preview: v.object({ skin, archetypes: archetypes({ ...archetype, render: callback }) }),
    tutorial: v.object({
        skin,
        effect,
        particle,
        instruction: v.nullish(v.object({ texts: ids, icons: ids }), {}),
        preprocess: maybe(whole),
        navigate: maybe(whole),
        update: maybe(whole),
    }),
}

/** Checked by hand and in place, since there can be hundreds of thousands. */
const checkNodes = (
    nodes: unknown,
    label: string,
    warnings: ContentWarning[],
): EngineDataNode[] => {
    if (!Array.isArray(nodes)) throw shapeError(label, 'nodes', 'a list', nodes)
    checkLimit('nodes', nodes.length, label)
    let nulls = 0
    for (let index = 0; index < nodes.length; index++) {
        const node: unknown = nodes[index]
        if (!isRecord(node)) throw shapeError(label, `nodes[${index}]`, 'an object', node)
        const { func, args, value } = node
        if (func === undefined || (func === null && value !== undefined)) {
            if (value === null) nulls++
            else if (typeof value !== 'number') {
                throw shapeError(label, `nodes[${index}].value`, 'a number', value)
            }
            if (value === null || func === null) nodes[index] = { value: value ?? 0 }
            continue
        }
        if (typeof func !== 'string') {
            throw shapeError(label, `nodes[${index}].func`, 'a string', func)
        }
        if (!Array.isArray(args)) throw shapeError(label, `nodes[${index}].args`, 'a list', args)
        for (let at = 0; at < args.length; at++) {
            if (Number.isInteger(args[at])) continue
            throw shapeError(label, `nodes[${index}].args[${at}]`, 'a node index', args[at])
        }
        if (value !== undefined) nodes[index] = { func, args }
    }
    if (nulls) {
        const message = `${label}: ${nulls} of its constants are null (an Infinity lost in JSON) and read as 0`
        warnings.push({ code: 'null-constant', message })
    }
    return nodes as EngineDataNode[]
}

export const parseMode = <M extends Mode>(
    mode: M,
    json: unknown,
    label: string,
    warnings: ContentWarning[],
): ModeData[M] => {
    const rest = validate(schemas[mode], json, label)
    const nodes = checkNodes((json as { nodes?: unknown }).nodes, label, warnings)
    return { ...(rest as object), nodes } as ModeData[M]
}
