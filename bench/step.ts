import type { Level } from '../src/content/level.ts'
import type { Backend } from '../src/runtime/machine.ts'
import { runHeadless } from '../src/tester/headless.ts'
import { backendFor, forManySessions } from '../src/vm/backend.ts'
import { median, printTable } from './table.ts'

const rounds = 3

/** The player's back end compiles afresh each time, so that the cost of tiering up counts. */
const playThrough = async (
    level: Level,
    backend: Backend,
): Promise<{ prepareMs: number; framesMs: number; frames: number }> => {
    const { report } = await runHeadless('play', level, {
        backend,
        checks: false,
    })
    return { ...report.timing, frames: report.frames }
}

/** Whole levels with no touches, on both back ends and on the tester's reused code, in turn. */
export const benchStep = async (levels: Level[]): Promise<void> => {
    const rows = []
    for (const level of levels.filter(({ engine }) => engine.play?.nodes.length)) {
        const wasm = backendFor(level.engine)
        const reusing = forManySessions(wasm)
        await playThrough(level, reusing)
        const runs = []
        for (let round = 0; round < rounds; round++) {
            runs.push({
                slow: await playThrough(level, backendFor(level.engine, 'interpreter')),
                fast: await playThrough(level, wasm),
                reused: await playThrough(level, reusing),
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
            'Reused, ms a frame': median(runs.map(({ reused }) => reused.framesMs)) / frames,
            'Reused, preparation, ms': median(runs.map(({ reused }) => reused.prepareMs)),
        })
    }
    printTable(`Stepping a whole level (median of ${rounds})`, rows)
}
