import type { LevelDataEntity } from '@sonolus/core'
import { bytesResource } from '../src/content/catalog.ts'
import { encodeJson } from '../src/content/formats/json.ts'
import type { Level } from '../src/content/level.ts'
import { loadLevel } from '../src/content/load.ts'
import { startPlay } from '../src/runtime/modes/play.ts'
import { runHeadless } from '../src/tester/headless.ts'
import { backendFor } from '../src/vm/backend.ts'
import { median, printTable } from './table.ts'

const beatOf = ({ data }: LevelDataEntity): number | undefined => {
    const entry = data.find(({ name }) => name === '#BEAT')
    return entry && 'value' in entry ? entry.value : undefined
}

/** The chart several times in a row. Entities with no data set the level up, and stay single. */
const repeated = ({ data }: Level, times: number): Uint8Array => {
    const length = Math.ceil(Math.max(...data.entities.map((entity) => beatOf(entity) ?? 0))) + 4
    const copy = (entity: LevelDataEntity, round: number): LevelDataEntity => ({
        archetype: entity.archetype,
        name: entity.name && `${entity.name}/${round}`,
        data: entity.data.map((entry) => {
            if ('ref' in entry) return { ...entry, ref: `${entry.ref}/${round}` }
            return entry.name === '#BEAT'
                ? { ...entry, value: entry.value + round * length }
                : entry
        }),
    })
    const entities = Array.from({ length: times }, (_, round) =>
        data.entities
            .filter((entity) => round === 0 || entity.data.length > 0)
            .map((entity) => copy(entity, round)),
    )
    return encodeJson({ ...data, entities: entities.flat() })
}

const heapBytes = (): number => {
    globalThis.gc?.()
    return process.memoryUsage().heapUsed
}

const measure = async (original: Level, times: number): Promise<Record<string, number>> => {
    const entry = {
        ...original.entry!,
        music: undefined,
        data: bytesResource('repeated', repeated(original, times)),
    }
    const load = async (): Promise<{ level: Level; ms: number; bytes: number }> => {
        const before = heapBytes()
        const began = performance.now()
        const level = await loadLevel(entry)
        const { machine } = await startPlay(level, { backend: backendFor(level.engine) })
        const ms = performance.now() - began
        const { blocks, entityCount } = machine.memory
        const cellsEach = Object.values(blocks).reduce(
            (sum, { per, size }) => sum + (per ? size : 0),
            0,
        )
        return { level, ms, bytes: heapBytes() - before + 4 * cellsEach * entityCount }
    }
    const loads = [await load(), await load(), await load()]
    const { level } = loads[0]!
    const { report } = await runHeadless('play', level, { backend: backendFor(level.engine) })
    return {
        Entities: level.data.entities.length,
        'Load, ms': median(loads.map(({ ms }) => ms)),
        'Heap and entity blocks, MB': median(loads.map(({ bytes }) => bytes)) / 1e6,
        'Frame, ms': report.timing.framesMs / report.frames,
    }
}

/** What ten times the entities, over ten times the length, costs. */
export const benchScale = async (levels: Level[]): Promise<void> => {
    const rows = []
    for (const level of levels) {
        const [once, tenfold] = [await measure(level, 1), await measure(level, 10)]
        const ratios = Object.fromEntries(
            Object.entries(tenfold).map(([key, value]) => [key, value / once[key]!]),
        )
        rows.push(
            { Level: level.name, ...once },
            { Level: 'ten times', ...tenfold },
            { Level: 'ratio', ...ratios },
        )
    }
    printTable('From bytes to a prepared play, and the mean frame', rows)
}
