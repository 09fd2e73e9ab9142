import type { Level } from '../src/content/level.ts'
import { seededRandom } from '../src/runtime/random.ts'
import { startWatch } from '../src/runtime/modes/watch.ts'
import { backendFor } from '../src/vm/backend.ts'
import { median, printTable } from './table.ts'

const seeks = 500

/** Seeks to random times, the first and coldest included. */
export const benchSeek = async (levels: Level[]): Promise<void> => {
    const rows = []
    for (const level of levels.filter(({ engine }) => engine.watch)) {
        const session = await startWatch(level, { backend: backendFor(level.engine) })
        const random = seededRandom(1)
        const times = Array.from({ length: seeks }, () => {
            const began = performance.now()
            session.seek(random() * session.endTime)
            return performance.now() - began
        })
        rows.push({
            Level: level.name,
            Entities: level.data.entities.length,
            'Median, ms': median(times),
            'Slowest, ms': Math.max(...times),
        })
    }
    printTable(`Seeking in watch mode (${seeks} seeks)`, rows)
}
