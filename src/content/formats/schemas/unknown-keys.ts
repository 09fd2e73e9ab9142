import { shorten, isRecord } from '../json.ts'
import type { ContentWarning } from '../../errors.ts'
import { knownKeys } from './modes.ts'

/** At most this many keys are named, since more warnings would only hide each other. */
const mostNamed = 20

/**
 * Compilers write the keys of one mode into others, where no player reads them. Real ones also
 * give archetypes an `updateSpawn`, and `data`, which is the old name of `imports`.
 */
const spareArchetypeKeys = new Set([...knownKeys.archetype, 'updateSpawn', 'data'])

const isSpare = (key: string, path: string): boolean =>
    path === ''
        ? knownKeys.mode.has(key)
        : /^archetypes\[\d+\]$/.test(path) && spareArchetypeKeys.has(key)

const nodeKeys = new Set(['func', 'args', 'value'])

/** Collects the keys in an engine's files that Judgeline does not read, each name once. */
export class UnknownKeys {
    readonly #places = new Map<string, string>()

    /** A schema drops the keys that it does not know, so they are in `json` but not in `parsed`. */
    add(json: unknown, parsed: unknown, label: string, path = ''): void {
        if (Array.isArray(json) && Array.isArray(parsed)) {
            if (path === 'nodes') return this.#addNodes(json, label)
            json.forEach((each, i) => this.add(each, parsed[i], label, `${path}[${i}]`))
        } else if (isRecord(json) && isRecord(parsed)) {
            for (const [key, value] of Object.entries(json)) {
                const inner = path ? `${path}.${key}` : key
                if (Object.hasOwn(parsed, key)) this.add(value, parsed[key], label, inner)
                else if (!isSpare(key, path)) this.#note(key, label, path)
            }
        }
    }

    warnings(): ContentWarning[] {
        const places = [...this.#places]
        return places.slice(0, mostNamed).map(([key, place], i) => {
            const unnamed = i === mostNamed - 1 ? places.length - mostNamed : 0
            const more = unnamed > 0 ? `, like ${unnamed} more keys` : ''
            const message = `${place} has the key "${shorten(key, 60)}", which is unknown and ignored${more}; the engine may need a newer Judgeline`
            return { code: 'unknown-key', message }
        })
    }

    #addNodes(nodes: object[], label: string): void {
        for (let index = 0; index < nodes.length; index++) {
            for (const key in nodes[index])
                if (!nodeKeys.has(key)) this.#note(key, label, `nodes[${index}]`)
        }
    }

    #note(key: string, label: string, path: string): void {
        if (!this.#places.has(key)) this.#places.set(key, `${label}: ${path || 'it'}`)
    }
}
