import type { LevelData } from '@sonolus/core'
import { bytesResource } from '../content/catalog.ts'
import { encodeJson } from '../content/formats/json.ts'
import type { Level } from '../content/level.ts'
import { checkKeys, UsageError } from '../driver/usage.ts'
import { namesOf, openSources, pickNames, type Picks } from '../node/sources.ts'
import { parseTouchScript, type TouchScript } from '../replay/touch-script.ts'

/** An entity written in a test. A string in `data` refers to the entity with that name. */
export type EntitySketch = {
    archetype: string
    name?: string
    data?: Record<string, number | string>
}

/** `level`, `engine`, `skin` and the like pick by name, as on the command line. */
export type LoadOptions = Picks & {
    /** The Python that builds a sonolus.py project, as `--python` names it. */
    python?: string
    /** A level of the test's own, for the sources' engine. */
    data?: LevelData | readonly EntitySketch[]
}

/** A level with its engine and assets. It never changes, so tests can share one. */
export type LoadedLevel = { readonly name: string; readonly title: string }

/** `paths` are kept because a browser needs a TypeScript engine bundled again. */
export type Contents = { level: Level; paths: readonly string[] }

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

const open = async (paths: readonly string[], { data, ...picks }: LoadOptions): Promise<Level> => {
    const sources = await openSources(paths, picks)
    if (!data) return sources.load()

    const { engines } = sources.catalog
    const [engine, another] = engines.filter(({ name }) => (picks.engine ?? name) === name)
    if (!engine || another) {
        const names = namesOf(engines) || 'none'
        throw new UsageError(
            `\`data\` needs one engine; pick it with \`engine\`. There are: ${names}`,
        )
    }
    const resource = bytesResource('the level data', encodeJson(levelDataOf(data)))
    return sources.load({ name: 'test', title: 'Test', engine, data: resource })
}

/** Loads a level from sources such as the command line takes. */
export const loadLevel = async (
    sources: string | readonly string[],
    options: LoadOptions = {},
): Promise<LoadedLevel> => {
    checkKeys(options, [...pickNames, 'python', 'data'])
    const paths = [sources].flat()
    const level = await open(paths, options)
    if (options.data && options.level !== undefined)
        level.warnings.push({
            code: 'unused-condition',
            message: '`data` is the level; `level` had no effect',
        })
    const handle = { name: level.name, title: level.title }
    loaded.set(handle, { level, paths })
    return handle
}

/** A copy that has passed the checks that a file must. */
export const validScript = (script: TouchScript): TouchScript =>
    parseTouchScript(new TextEncoder().encode(JSON.stringify(script)), 'the touch script')
