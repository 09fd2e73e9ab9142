import type { Level, Mode } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import type { Baseline, SavedRun } from './file.ts'
import { layoutOf } from './list.ts'
import type { ListName } from './lists.ts'
import { outlineLayout } from './predictor.ts'
import { Names } from './rows.ts'
import { ScenarioRunner } from './runner.ts'
import type { Scenario } from './scenario.ts'
import { Thinning } from './thinning.ts'
import { TrackWriter } from './track.ts'

/**
 * Records what a build does in some scenarios, of the given modes. A fault in a run that keeps all
 * its frames is thrown, since that leaves too little for a baseline. Any other ends only its run.
 */
export const recordBaseline = async (
    level: Level,
    setup: DriverSetup,
    scenarios: readonly Scenario[],
    modes: readonly Mode[],
): Promise<Baseline> => {
    const names = new Names()
    const runner = new ScenarioRunner(level, setup, names)
    const runs: SavedRun[] = []

    for (const scenario of scenarios) {
        if (!modes.includes(scenario.mode) || !level.engine[scenario.mode]) continue
        const writers: [ListName, values: TrackWriter, outlines: TrackWriter][] = []
        const outcome = await runner.run(scenario, (name, reader) => {
            const values = new TrackWriter(layoutOf(reader.list))
            const outlines = new TrackWriter(outlineLayout)
            const thinning = new Thinning(scenario)
            writers.push([name, values, outlines])
            return () => {
                const rows = reader.read(thinning.isOutline)
                ;(thinning.isOutline ? outlines : values).write(rows)
                thinning.pass(rows.count)
            }
        })
        if (!outcome) continue
        const { facts, fault } = outcome
        if (fault && scenario.frames === 'all') throw fault
        const tracks = writers.map(([name, values, outlines]) => [
            name,
            { values: values.bytes, outlines: outlines.bytes },
        ])
        const recording = { facts, tracks: Object.fromEntries(tracks) }
        runs.push({ ...scenario, fault: fault?.code, recording })
    }

    return {
        version: 2,
        levelHash: level.hash,
        skin: level.skin.name,
        effect: level.effect.name,
        particle: level.particle.name,
        modes: Object.fromEntries(modes.map((mode) => [mode, Boolean(level.engine[mode])])),
        names: names.list,
        runs,
    }
}
