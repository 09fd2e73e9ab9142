import type { EngineDataNode } from '@sonolus/core'
import * as v from 'valibot'
import { tooOld, type ContentWarning } from '../../errors.ts'
import { finite, isRecord, listOf, shapeError, validate } from '../json.ts'
import type { Mode, ModeData } from '../../level.ts'
import { checkLimit, describeLimit, limits } from '../../limits.ts'
import { flag, maybe, whole } from './common.ts'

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
    hasInput: v.nullish(flag, false),
    initialize: callback,
    updateSequential: callback,
    updateParallel: callback,
    terminate: callback,
}

const archetypes = <E extends v.ObjectEntries>(entries: E) =>
    listOf(v.object(entries), 'archetypes')

const length = maybe(
    v.pipe(
        whole,
        v.minValue(0, 'is negative'),
        v.maxValue(limits.entityCells.most, describeLimit('entityCells')),
    ),
)
const rowLengths = { entityDataLength: length, entitySharedMemoryLength: length }
const lengths = { entityMemoryLength: length, ...rowLengths }

const playArchetype = {
    ...timedArchetype,
    spawnOrder: callback,
    shouldSpawn: callback,
    touch: callback,
    exports: orNone(v.string()),
}
const watchArchetype = { ...timedArchetype, spawnTime: callback, despawnTime: callback }
const previewArchetype = { ...archetype, render: callback }

const timedMode = { ...lengths, skin, effect, particle, buckets }
const play = { ...timedMode, archetypes: archetypes(playArchetype) }
const watch = { ...timedMode, archetypes: archetypes(watchArchetype), updateSpawn: maybe(whole) }
const tutorial = {
    skin,
    effect,
    particle,
    instruction: v.nullish(v.object({ texts: ids, icons: ids }), {}),
    preprocess: maybe(whole),
    navigate: maybe(whole),
    update: maybe(whole),
}

const schemas: { [M in Mode]: v.GenericSchema<unknown, Omit<ModeData[M], 'nodes'>> } = {
    play: v.object(play),
    watch: v.object(watch),
    preview: v.object({ ...rowLengths, skin, archetypes: archetypes(previewArchetype) }),
    tutorial: v.object(tutorial),
}

/** The keys that a mode, and an archetype, can have in one mode or another. */
export const knownKeys = {
    mode: new Set(Object.keys({ ...play, ...watch, ...tutorial })),
    archetype: new Set(Object.keys({ ...playArchetype, ...watchArchetype, ...previewArchetype })),
}

/** Nodes are checked in place and with no schema, since there can be hundreds of thousands. */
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

/** The 0.7 releases of Sonolus listed an archetype's imports under `data`. */
const renameOldImports = (declared: unknown[], label: string, warnings: ContentWarning[]): void => {
    const old = declared
        .filter(isRecord)
        .filter(({ imports, data }) => !imports && Array.isArray(data))
    for (const each of old) {
        each.imports = each.data
        delete each.data
    }
    if (old.length === 0) return
    const message = `${label}: it was built for Sonolus 0.7, and is run by today's rules, which may differ`
    warnings.push({ code: 'old-format', message })
}

/** `json` is mended in place where it has an older spelling. */
export const parseMode = <M extends Mode>(
    mode: M,
    json: unknown,
    label: string,
    warnings: ContentWarning[],
): ModeData[M] => {
    if (isRecord(json) && Array.isArray(json.scripts))
        throw tooOld(label, 'it has scripts apart from its archetypes')
    if (isRecord(json) && Array.isArray(json.archetypes))
        renameOldImports(json.archetypes, label, warnings)
    const rest = validate(schemas[mode], json, label)
    const nodes = checkNodes((json as { nodes?: unknown }).nodes, label, warnings)
    return { ...(rest as object), nodes } as ModeData[M]
}
