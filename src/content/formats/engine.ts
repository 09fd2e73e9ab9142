import { hashOf, hashOfText, unpacked, unpackedLarge, viewOf } from './bytes.ts'
import { modes, type EngineEntry, type EngineFiles, type ReadOptions } from '../catalog.ts'
import { ContentError, unlessMissing } from '../errors.ts'
import { decodeJson } from './json.ts'
import type { AbsentMode } from '../engine.ts'
import type { Configuration, Engine, Media, Mode, ModeData } from '../level.ts'
import { checkVersion, createReader, type Reader } from '../reader.ts'
import { parseConfiguration } from './schemas/configuration.ts'
import { parseMode } from './schemas/modes.ts'
import { UnknownKeys } from './schemas/unknown-keys.ts'
import { takeTurn } from '../turns.ts'

const filesOf = (entry: EngineEntry): EngineFiles => {
    checkVersion('engine', entry)
    if (entry.files) return entry.files
    throw new ContentError(
        `engine "${entry.name}"`,
        'is written in TypeScript, so its module must be among the sources, on the command line or in an embedded player',
    )
}

/** An engine's options and HUD settings, without its nodes. */
export const loadConfiguration = async (
    entry: EngineEntry,
    options?: ReadOptions,
): Promise<Configuration> => {
    if (entry.loaded) return entry.loaded.configuration
    const { bytes, label } = await createReader(options).read(filesOf(entry).configuration)
    return parseConfiguration(decodeJson(bytes, label), label)
}

const parseRom = ({ bytes, label }: Media): Float32Array => {
    const plain = unpacked(bytes, label, 'romBytes')
    if (plain.length % 4) {
        throw new ContentError(label, `is not a ROM: ${plain.length} bytes are no multiple of 4`)
    }
    const view = viewOf(plain)
    return new Float32Array(plain.length / 4).map((_, cell) => view.getFloat32(cell * 4, true))
}

/** A mode that was left out of a build is written with nothing in it. */
const isBlank = (data: ModeData[Mode]): boolean =>
    'archetypes' in data ? data.archetypes.length === 0 : data.nodes.length === 0

/** Says why an engine does not have a mode. */
export const absenceOf = (engine: Engine, mode: Mode): ContentError =>
    engine.absentModes?.find((absent) => absent.mode === mode)?.error ??
    new ContentError(engine.name, `the engine has no ${mode} mode`)

export const loadEngine = async (
    entry: EngineEntry,
    reader: Reader = createReader(),
): Promise<Engine> => {
    if (entry.loaded) {
        reader.warnings.push(...(entry.loaded.warnings?.() ?? []))
        return entry.loaded
    }
    const files = filesOf(entry)
    const absentModes: AbsentMode[] = []
    const readMode = (mode: Mode) =>
        unlessMissing(files[mode] && reader.read(files[mode]), (error) =>
            absentModes.push({ mode, error, hasHash: files[mode]!.hash !== undefined }),
        )

    const [{ bytes, label }, rom, ...modeFiles] = await Promise.all([
        reader.read(files.configuration),
        files.rom ? reader.read(files.rom).then(parseRom) : new Float32Array(),
        ...modes.map(readMode),
    ])

    // Reads finish in any order, so the list is sorted to keep reports the same.
    absentModes.sort((a, b) => modes.indexOf(a.mode) - modes.indexOf(b.mode))
    const found: Partial<Record<Mode, ModeData[Mode]>> = {}
    const modeHashes: string[] = []
    const unknownKeys = new UnknownKeys()
    for (const [index, mode] of modes.entries()) {
        const file = modeFiles[index]
        if (!file?.bytes.length) continue
        const plain = await unpackedLarge(file.bytes, file.label, 'jsonBytes')
        await takeTurn()
        const json = decodeJson(plain, file.label)
        await takeTurn()
        const data = parseMode(mode, json, file.label, reader.warnings)
        unknownKeys.add(json, data, file.label)
        if (!isBlank(data)) found[mode] = data
        modeHashes.push(await hashOf(plain))
    }
    // The configuration is parsed last, since the modes show better that a whole build is too old.
    const json = decodeJson(bytes, label)
    const configuration = parseConfiguration(json, label)
    unknownKeys.add(json, configuration, label)
    reader.warnings.push(...unknownKeys.warnings())
    if (Object.keys(found).length === 0) {
        const place = files.play?.label ?? `engine "${entry.name}"`
        throw absentModes[0]?.error ?? new ContentError(place, 'declares no archetype')
    }
    const { name, title, assertions } = entry
    const romHash = await hashOf(new Uint8Array(rom.buffer))
    const hash = await hashOfText([JSON.stringify(configuration), romHash, ...modeHashes].join())
    const data = found as Partial<ModeData>
    return { name, title, hash, configuration, rom, absentModes, assertions, ...data }
}
