import type { Mode } from '../../content/level.ts'
import type { Driver } from '../../driver/driver.ts'
import { seededRandom } from '../../runtime/random.ts'
import type { BriefNote } from '../../runtime/scoring/result.ts'
import type { WatchSession } from '../../runtime/session.ts'
import { compareFrameRates, frameRates } from '../checks/frame-rates.ts'
import { compareWatch } from '../checks/watch.ts'
import { faultObservation, type Observation, type PassName } from '../findings.ts'
import { runHeadless } from '../headless.ts'
import type { Play, Plays, Style, Touches } from './plays.ts'

/** A pass cannot run on an engine that lacks one of the modes that it `needs`. */
export type Pass = { needs: Mode[]; run(plays: Plays): Promise<Observation[]> }

const seekCount = 24

/** Looks at each of some plays or touches in turn, and marks what is found with its input. */
export const observeEach = async <T extends { input?: string }>(
    items: readonly T[],
    observe: (item: T) => Promise<Observation[]> | Observation[],
): Promise<Observation[]> => {
    const found: Observation[] = []
    for (const item of items)
        for (const each of await observe(item)) found.push({ ...each, input: item.input })
    return found
}

const playing = (style: Style): Pass => ({
    needs: ['play'],
    run: async (plays) => observeEach(await plays.play(style), ({ found }) => found),
})

const playAtEachRate = async (
    { level }: Plays,
    { setup, script }: Touches,
): Promise<Observation[]> => {
    const notes: BriefNote[][] = []
    for (const fps of frameRates) {
        const { report, fault } = await runHeadless('play', level, {
            ...setup,
            fps,
            script,
            checks: false,
        })
        if (fault) {
            const message = `${fault.message} (at ${fps} fps)`
            return [{ ...faultObservation(fault), message, mode: 'play' }]
        }
        notes.push(report.notes)
    }
    return compareFrameRates(notes).map((found) => ({ ...found, mode: 'play' }))
}

/** Watches a play or the autoplay to its end, then drags the progress bar about as a viewer would. */
const watch = async ({ level, setup }: Plays, play?: Play): Promise<Observation[]> => {
    let mismatches: Observation[] = []
    const afterEnd = (driver: Driver<WatchSession>): void => {
        const { session } = driver
        if (play?.session) mismatches = compareWatch(play.session, session)
        const random = seededRandom(session.given.seed)
        for (let seek = 0; seek < seekCount; seek++)
            driver.seek(session.startTime + random() * (session.endTime - session.startTime))
    }
    const options = { ...setup, ...play?.session?.given, replay: play?.replay, afterEnd }
    const { found } = await runHeadless('watch', level, options)
    return [...mismatches, ...found]
}

const watchReplays = async (plays: Plays): Promise<Observation[]> => {
    const played = [...(await plays.play('bot')), ...(await plays.play('human'))]
    // A play that faulted leaves nothing to watch, so its fault is this pass's finding too.
    return observeEach(played, (play) =>
        play.fault ? [{ ...faultObservation(play.fault), mode: 'play' }] : watch(plays, play),
    )
}

const visiting = (mode: 'preview' | 'tutorial'): Pass => ({
    needs: [mode],
    run: async ({ level, setup }) => (await runHeadless(mode, level, setup)).found,
})

/** The baseline pass needs files, so whoever has them supplies it. */
export const passes: Record<Exclude<PassName, 'baseline'>, Pass> = {
    untouched: playing('untouched'),
    bot: playing('bot'),
    human: playing('human'),
    random: playing('random'),
    'frame-rates': {
        needs: ['play'],
        run: async (plays) =>
            observeEach(await plays.touches(), (each) => playAtEachRate(plays, each)),
    },
    watch: { needs: ['play', 'watch'], run: watchReplays },
    autoplay: { needs: ['watch'], run: (plays) => watch(plays) },
    preview: visiting('preview'),
    tutorial: visiting('tutorial'),
}

/** The passes that play the touches of `--input`. */
export const passesWithInput: readonly PassName[] = [
    'bot',
    'human',
    'random',
    'frame-rates',
    'watch',
    'baseline',
]
