import type { LevelData } from '@sonolus/core'
import { UsageError } from '../cli/arguments.ts'
import { setupOf } from '../cli/flags.ts'
import { loadChosenLevel, loadLevelOf, openSources } from '../node/sources.ts'
import { bytesResource } from '../content/catalog.ts'
import { encodeJson } from '../content/json.ts'
import type { Level } from '../content/level.ts'
import { parseTouchScript, type TouchScript } from '../replay/touch-script.ts'
import type { Setup } from '../runtime/session.ts'

/** An entity written in a test. A string in `data` refers to the entity with that name. */
export type EntitySketch = {
    archetype: string
    name?: string
    data?: Record<string, number | string>
}

export type LoadOptions = {
    /** Each picks by name among what the sources hold, as on the command line. */
    level?: string
    engine?: string
    skin?: string
    effect?: string
    particle?: string
    background?: string
    /** A level of the test's own, for the sources' engine. */
    data?: LevelData | readonly EntitySketch[]
}

/** A level with its engine and assets. It never changes, so tests can share one. */
export type LoadedLevel = { readonly name: string; readonly title: string }

export type Conditions = {
    /** Default 60. */
    fps?: number
    /** Width over height. Default 16 / 9. */
    aspect?: number
    /** Of the engine's randomness. Default 0. */
    seed?: number
    /** The engine's options, by name. */
    options?: Record<string, number | boolean | string>
    /** What runs a compiled engine. Default `wasm`; the `interpreter` is the slower reference. */
    backend?: 'wasm' | 'interpreter'
}

/** `sources` are kept because a browser needs a TypeScript engine bundled again. */
export type Contents = { level: Level; sources: readonly string[] }

const loaded = new WeakMap<LoadedLevel, Contents>()

export const contentsOf = (level: LoadedLevel): Contents => {
    const contents = loaded.get(level)
    if (!contents) throw new TypeError('Expected a level from `await loadLevel(...)`')
    return contents
}

const levelDataOf = (data: NonNullable<LoadOptions['data']>): LevelData =>
    'entities' in data
        ? data
        : {
              bgmOffset: 0,
              entities: data.map(({ data: values = {}, ...entity }) => ({
                  ...entity,
                  data: Object.entries(values).map(([name, value]) =>
                      typeof value === 'string' ? { name, ref: value } : { name, value },
                  ),
              })),
          }

const open = async (paths: readonly string[], { data, ...flags }: LoadOptions): Promise<Level> => {
    const sources = await openSources(paths, flags)
    if (!data) return loadChosenLevel(sources, flags)

    const { engines } = sources.catalog
    const fitting = engines.filter(({ name }) => (flags.engine ?? name) === name)
    if (fitting.length !== 1) {
        const names = engines.map(({ name }) => name).join(', ') || 'none'
        throw new UsageError(
            `\`data\` needs one engine; pick it with \`engine\`. There are: ${names}`,
        )
    }
    const resource = bytesResource('the level data', encodeJson(levelDataOf(data)))
    return loadLevelOf(sources, {
        name: 'test',
        title: 'Test',
        engine: fitting[0]!,
        data: resource,
    })
}

/** The command line's messages name its flags, which here are properties. */
const reworded = (error: unknown): unknown =>
    error instanceof UsageError
        ? new Error(error.message.replace(/(^| )--(\w+)/g, '$1`$2`'))
        : error

/** Loads a level from sources such as the command line takes. */
export const loadLevel = async (
    sources: string | readonly string[],
    options: LoadOptions = {},
): Promise<LoadedLevel> => {
    const paths = [sources].flat()
    const level = await open(paths, options).catch((error: unknown) =>
        Promise.reject(reworded(error)),
    )
    const handle = { name: level.name, title: level.title }
    loaded.set(handle, { level, sources: paths })
    return handle
}

export const setupFor = (
    { engine }: Level,
    { options = {}, ...conditions }: Conditions,
): Setup & { fps?: number } => {
    const option = Object.entries(options).map(([name, value]) => `${name}=${value}`)
    try {
        return setupOf({ ...conditions, option }, engine)
    } catch (error) {
        throw reworded(error)
    }
}

/** A copy that has passed the checks that a file must. */
export const validScript = (script: TouchScript): TouchScript =>
    parseTouchScript(new TextEncoder().encode(JSON.stringify(script)), 'the touch script')
