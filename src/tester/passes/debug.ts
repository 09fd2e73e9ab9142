import { groupBy } from '../../content/group-by.ts'
import type { Engine, Mode } from '../../content/level.ts'
import { joinStretches } from '../../driver/stretches.ts'
import type { MachineState } from '../../runtime/machine-state.ts'
import { faultObservation, type Observation } from '../findings.ts'
import { runHeadless, solveOrGiveUp, type RunOptions } from '../headless.ts'
import type { Plays, Style } from './plays.ts'
import type { Touches } from './touches.ts'
import type { Replay } from '../../replay/replay.ts'

/** The nodes of a compiled engine show whether it has any assertions. */
export const canPause = (engine: Engine, mode: Mode): boolean =>
    engine[mode] !== undefined &&
    ('backend' in engine ||
        engine[mode].nodes.some((node) => 'func' in node && node.func === 'DebugPause'))

const isPause = ({ code }: { code: string }): boolean => code === 'debug-pause'

/** The other passes have the checks, and what an engine draws for its author would only trip them. */
const runInDebugMode = async (
    { level }: Plays,
    mode: Mode,
    options: RunOptions,
): Promise<{ found: Observation[]; replay?: Replay }> => {
    const run = await runHeadless(mode, level, { ...options, debug: true, checks: false })
    const pauses = run.session?.machine.warnings.list.filter(isPause)
    const found = [...(run.fault ? [faultObservation(run.fault)] : []), ...(pauses ?? [])]
    return {
        found: found.map((each) => ({ ...each, mode })),
        replay: run.fault ? undefined : run.replay,
    }
}

/** Plays some touches in debug mode, and then watches their replay. */
export const debugPlay = async (plays: Plays, touches: Touches): Promise<Observation[]> => {
    const { input, script, setup } = touches
    const record = plays.level.engine.watch !== undefined
    const { found, replay } = await runInDebugMode(plays, 'play', { ...setup, script, record })
    if (replay) found.push(...(await runInDebugMode(plays, 'watch', { ...setup, replay })).found)
    return found.map((each) => ({ ...each, input }))
}

/**
 * A failed assertion ends its callback, so it can be the very reason why the bot found no touch for
 * a note, and a play may pass that note by. So the bot searches again in debug mode, around the first
 * such note of each archetype, and whatever pauses it there is reported.
 */
const debugSearch = async ({ level, setup, solution }: Plays): Promise<Observation[]> => {
    const unhit = new Set(solution?.unhit.map(({ index }) => index))
    const notes = solution?.notes.filter(({ index }) => unhit.has(index)) ?? []
    const byArchetype = groupBy(notes, ({ archetype }) => archetype)
    const stretches = joinStretches([...byArchetype.values()].map(([first]) => first!.stretch))
    if (stretches.length === 0) return []
    const paused = new Set<MachineState>()
    const observers = [{ onDebugPause: (machine: MachineState) => void paused.add(machine) }]
    await solveOrGiveUp(level, { ...setup, debug: true, stretches, otherRates: [], observers })
    const pauses = [...paused].flatMap(({ warnings }) => warnings.list.filter(isPause))
    // The search takes thousands of tries, and so each cause is counted once.
    const byCause = groupBy(pauses, ({ archetype, subject }) => `${archetype} ${subject}`)
    return [...byCause.values()].map(([first]) => ({ ...first!, count: 1, mode: 'play' }))
}

/** Runs every mode in debug mode, where the engine's own assertions pause it. */
export const debugPass = async (whole: Plays): Promise<Observation[]> => {
    const { engine } = whole.level
    const canPauseInPlay = canPause(engine, 'play')
    const hasAssertions = canPauseInPlay || canPause(engine, 'watch')
    // Without assertions only a fault can show, for which a little is enough.
    const isBrief = !hasAssertions || whole.depth === 'quick'
    const plays = isBrief && engine.play ? await whole.under([]) : whole
    const styles: Style[] = isBrief ? ['human'] : ['untouched', 'bot', 'human', 'random']
    const found: Observation[] = []
    for (const style of engine.play ? styles : [])
        for (const { touches } of await plays.play(style))
            found.push(...(await debugPlay(plays, touches)))
    if (plays !== whole)
        for (const input of whole.inputs) found.push(...(await debugPlay(whole, input)))
    if (canPauseInPlay) found.push(...(await debugSearch(whole)))

    for (const mode of ['watch', 'preview', 'tutorial'] as const) {
        if (!engine[mode]) continue
        const isToured = mode === 'tutorial' && canPause(engine, mode) && !whole.setup.stretches
        const setup =
            mode === 'tutorial'
                ? { ...whole.setup, stretches: isToured ? undefined : [] }
                : plays.setup
        found.push(...(await runInDebugMode(plays, mode, setup)).found)
    }
    return found
}
