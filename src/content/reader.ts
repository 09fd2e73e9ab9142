import type { Entry, ReadOptions, Resource } from './catalog.ts'
import { ContentError, unlessMissing, type ContentWarning } from './errors.ts'
import type { Media } from './level.ts'
import { checkLimit } from './limits.ts'

/** The reads of one load: their shared cancellation, progress and warnings. */
export type Reader = {
    read(resource: Resource): Promise<Media>
    /** Gives undefined for an empty file, and also for a missing one, of which it warns. */
    readOptional(resource: Resource, code: string, effect: string): Promise<Media | undefined>
    warnings: ContentWarning[]
}

/** `expected` is how many reads are foreseen, so that progress does not jump ahead. */
export const createReader = ({ signal, onProgress }: ReadOptions = {}, expected = 1): Reader => {
    let [started, done, shown] = [0, 0, 0]
    const read = async (resource: Resource): Promise<Media> => {
        signal?.throwIfAborted()
        started++
        let own = 0
        const advance = (share: number) => {
            done += share - own
            own = share
            shown = Math.max(shown, Math.min(1, done / Math.max(started, expected)))
            if (!signal?.aborted) onProgress?.(shown)
        }
        try {
            const bytes = await resource.read({ signal, onProgress: advance })
            signal?.throwIfAborted()
            checkLimit('fileBytes', bytes.length, resource.label)
            return { label: resource.label, bytes }
        } finally {
            advance(1)
        }
    }
    const warnings: ContentWarning[] = []
    const readOptional: Reader['readOptional'] = async (resource, code, effect) => {
        const file = await unlessMissing(read(resource), ({ message }) =>
            warnings.push({ code, message: `${message}; ${effect}` }),
        )
        return file?.bytes.length ? file : undefined
    }
    return { read, readOptional, warnings }
}

const readableVersions = {
    engine: [12, 13],
    skin: [3, 4],
    effect: [5],
    particle: [2, 3],
    background: [2],
}

export const checkVersion = (kind: keyof typeof readableVersions, entry: Entry): void => {
    const known = readableVersions[kind]
    if (entry.version === undefined || known.includes(entry.version)) return
    const verdict = entry.version < known[0]! ? 'is too old to run' : 'may need a newer Judgeline'
    throw new ContentError(
        `${kind} "${entry.name}"`,
        `${verdict}: it has version ${entry.version}, and Judgeline reads ${kind} version ${known.join(' and ')}`,
    )
}
