import type { Level } from '../src/content/level.ts'
import { runHeadless } from '../src/tester/headless.ts'
import { backendFor, type BackendName } from '../src/vm/backend.ts'
import { median, printTable } from './table.ts'

const rounds = 3

/** A fresh compilation each time, so that the cost of tiering up counts. */
const playThrough = async (
    level: Level,
    backend: BackendName,
): Promise<{ prepareMs: number; framesMs: number; frames: number }> => {
    const { report } = await runHeadless('play', level, {
        backend: backendFor(level.engine, backend),
        checks: false,
    })
    return { ...report.timing, frames: report.frames }
}

/** Whole levels with no touches, on both back ends in turn. */
export const benchStep = async (levels: Level[]): Promise<void> => {
    const rows = []
    for (const level of levels.filter(({ engine }) => engine.play?.nodes.length)) {
        const runs = []
        for (let round = 0; round < rounds; round++) {
            runs.push({
                slow: await playThrough(level, 'interpreter'),
                fast: await playThrough(level, 'wasm'),
            })
        }
        const { frames } = runs[0]!.fast
        const interpreted = median(runs.map(({ slow }) => slow.framesMs))
        const compiled = median(runs.map(({ fast }) => fast.framesMs))
        rows.push({
            Level: level.name,
            Nodes: level.engine.play!.nodes.length,
            Frames: frames,
            'Interpreter, ms a frame': interpreted / frames,
            'WebAssembly, ms a frame': compiled / frames,
            Ratio: interpreted / compiled,
            'Preparation, ms': median(runs.map(({ fast }) => fast.prepareMs)),
        })
    }
    printTable(`Stepping a whole level (median of ${rounds})`, rows)
}
