import { hashOf, hashOfText, unpacked, viewOf } from './bytes.ts'
import { modes, type EngineEntry, type EngineFiles, type ReadOptions } from './catalog.ts'
import { ContentError, unlessMissing, type MissingError } from './errors.ts'
import { decodeJson, parseJson } from './json.ts'
import type { Configuration, Engine, Media, Mode, ModeData } from './level.ts'
import { checkVersion, createReader, type Reader } from './reader.ts'
import { configurationSchema } from './schemas/configuration.ts'
import { parseMode } from './schemas/modes.ts'

const filesOf = (entry: EngineEntry): EngineFiles => {
    checkVersion('engine', entry)
    if (entry.files) return entry.files
    throw new ContentError(
        `engine "${entry.name}"`,
        'is written in TypeScript, so its module must be among the sources on the command line',
    )
}

const readConfiguration = async (files: EngineFiles, reader: Reader): Promise<Configuration> => {
    const { bytes, label } = await reader.read(files.configuration)
    return parseJson(configurationSchema, bytes, label)
}

/** An engine's options and HUD settings, without its nodes. */
export const loadConfiguration = async (
    entry: EngineEntry,
    options?: ReadOptions,
): Promise<Configuration> =>
    entry.loaded?.configuration ?? readConfiguration(filesOf(entry), createReader(options))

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

export const loadEngine = async (
    entry: EngineEntry,
    reader: Reader = createReader(),
): Promise<Engine> => {
    if (entry.loaded) return entry.loaded
    const files = filesOf(entry)
    const missing: MissingError[] = []
    const readMode = (mode: Mode) =>
        unlessMissing(files[mode] && reader.read(files[mode]), (error) => missing.push(error))

    const [configuration, rom, ...modeFiles] = await Promise.all([
        readConfiguration(files, reader),
        files.rom ? reader.read(files.rom).then(parseRom) : new Float32Array(),
        ...modes.map(readMode),
    ])

    const found: Partial<Record<Mode, ModeData[Mode]>> = {}
    const hashes = [JSON.stringify(configuration), await hashOf(new Uint8Array(rom.buffer))]
    for (const [index, mode] of modes.entries()) {
        const file = modeFiles[index]
        if (!file?.bytes.length) continue
        const plain = unpacked(file.bytes, file.label, 'jsonBytes')
        const data = parseMode(mode, decodeJson(plain, file.label), file.label, reader.warnings)
        if (!isBlank(data)) found[mode] = data
        hashes.push(await hashOf(plain))
    }
    if (Object.keys(found).length === 0) {
        const label = files.play?.label ?? `engine "${entry.name}"`
        throw missing[0] ?? new ContentError(label, 'declares no archetype')
    }
    const { name, title } = entry
    const hash = await hashOfText(hashes.join())
    return { name, title, hash, configuration, rom, ...(found as Partial<ModeData>) }
}
