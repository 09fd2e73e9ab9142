import { loadBackground, loadEffect, loadParticle, loadSkin } from './formats/assets.ts'
import { hashOfText } from './formats/bytes.ts'
import type { Assets, LevelEntry, ReadOptions } from './catalog.ts'
import { loadEngine } from './formats/engine.ts'
import { ContentError, MissingError } from './errors.ts'
import { decodeJson } from './formats/json.ts'
import type { Level } from './level.ts'
import { measureMusic } from './formats/media.ts'
import { checkVersion, createReader, type Reader } from './reader.ts'
import { parseLevelData } from './formats/schemas/level-data.ts'

/** The assets given here take the place of the level's own. */
export type LoadOptions = Assets &
    ReadOptions & {
        /** These stand in for an asset that is missing, or that neither level nor engine names. */
        defaults?: Assets | undefined
    }

/** A typical load reads this many files, for the level, its music, four assets and an engine. */
const usualReads = 16

/** A level's data alone, without its engine or assets. */
export const loadLevelData = async (
    entry: LevelEntry,
    reader: Reader = createReader(),
): Promise<Pick<Level, 'data' | 'hash'>> => {
    const { bytes, label } = await reader.read(entry.data)
    const data = parseLevelData(decodeJson(bytes, label), label, reader.warnings)
    return { data, hash: await hashOfText(JSON.stringify(data)) }
}

const readMusic = async ({ music }: LevelEntry, reader: Reader) => {
    const effect = 'the level plays without music'
    const file = music && (await reader.readOptional(music, 'missing-music', effect))
    return file && measureMusic(file)
}

/** Reads and validates all that a level needs. */
export const loadLevel = async (entry: LevelEntry, options: LoadOptions = {}): Promise<Level> => {
    checkVersion('engine', entry.engine)
    const failed = new AbortController()
    const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal
    const reader = createReader({ signal, onProgress: options.onProgress }, usualReads)
    const used: Assets = {}

    const asset = async <K extends keyof Assets, T>(
        kind: K,
        load: (chosen: NonNullable<Assets[K]>, reader: Reader) => Promise<T>,
    ): Promise<T> => {
        const fallback = options.defaults?.[kind]
        const byPriority: Assets[] = [options, entry, entry.engine]
        const chosen = byPriority.find((assets) => assets[kind])?.[kind] ?? fallback
        if (!chosen) throw new ContentError(entry.data.label, `no source supplies a ${kind} for it`)
        try {
            used[kind] = chosen
            return await load(chosen, reader)
        } catch (error) {
            if (!(error instanceof MissingError) || !fallback || fallback === chosen) throw error
            const message = `${error.message}; the ${kind} "${fallback.name}" takes its place`
            reader.warnings.push({ code: 'missing-asset', message })
            used[kind] = fallback
            return load(fallback, reader)
        }
    }

    try {
        const [{ data, hash }, engine, skin, effect, particle, background, music] =
            await Promise.all([
                loadLevelData(entry, reader),
                loadEngine(entry.engine, reader),
                asset('skin', loadSkin),
                asset('effect', loadEffect),
                asset('particle', loadParticle),
                asset('background', loadBackground),
                readMusic(entry, reader),
            ])
        signal.throwIfAborted()
        options.onProgress?.(1)
        return {
            name: entry.name,
            title: entry.title,
            hash,
            data,
            engine,
            skin,
            effect,
            particle,
            background,
            music,
            // Reads finish in any order, so the warnings are sorted to keep reports the same.
            warnings: reader.warnings.toSorted((a, b) => (a.message < b.message ? -1 : 1)),
            entry: { ...entry, ...used, engine: { ...entry.engine, ...used } },
        }
    } catch (error) {
        failed.abort()
        throw error
    }
}
