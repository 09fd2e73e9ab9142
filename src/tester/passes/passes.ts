import type { Driver } from '../../driver/driver.ts'
import { seededRandom } from '../../runtime/random.ts'
import type { WatchSession } from '../../runtime/session.ts'
import { compareWatch } from '../checks/watch.ts'
import { faultObservation, type Observation, type PassName } from '../findings.ts'
import { runHeadless } from '../headless.ts'
import { measurePass } from '../measure/pass.ts'
import { sweep } from '../sweep/sweep.ts'
import type { Variation } from '../sweep/variations.ts'
import { debugPass } from './debug.ts'
import { frameRatesPass } from './frame-rates.ts'
import { offsetPass } from './offset.ts'
import { observeEach, type Pass } from './pass.ts'
import type { Play, Plays, Style } from './plays.ts'
import { repeatPass } from './repeat.ts'

const seekCount = 24

const playing = (style: Style): Pass => ({
    needs: ['play'],
    run: async (plays) => observeEach(await plays.play(style), ({ found }) => found),
})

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
export const passes: Record<Exclude<PassName, 'baseline' | 'sweep'>, Pass> = {
    untouched: playing('untouched'),
    bot: playing('bot'),
    human: playing('human'),
    random: playing('random'),
    'frame-rates': { needs: ['play'], run: frameRatesPass },
    offset: { needs: ['play'], run: offsetPass },
    repeat: { needs: ['play'], run: repeatPass },
    measure: { needs: ['play'], run: measurePass },
    watch: { needs: ['play', 'watch'], run: watchReplays },
    autoplay: { needs: ['watch'], run: (plays) => watch(plays) },
    preview: visiting('preview'),
    tutorial: visiting('tutorial'),
    debug: { needs: [], run: debugPass },
}

const sweptPasses = [
    passes.bot,
    passes.random,
    passes.measure,
    passes.watch,
    passes.autoplay,
    passes.debug,
]

/** Without `chosen`, it tries every variation. */
export const sweepPass = (chosen?: readonly Variation[]): Pass => ({
    needs: [],
    run: (plays, notes) => sweep(plays, notes, sweptPasses, chosen),
})

/** The passes that play the touches of `--input`. */
export const passesWithInput: readonly PassName[] = [
    'bot',
    'human',
    'random',
    'frame-rates',
    'watch',
    'debug',
    'baseline',
]
