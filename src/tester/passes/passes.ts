import type { PassName } from '../findings.ts'
import { runHeadless } from '../headless.ts'
import { measurePass } from '../measure/pass.ts'
import { sweep } from '../sweep/sweep.ts'
import type { Variation } from '../sweep/variations.ts'
import { debugPass } from './debug.ts'
import { frameRatesPass } from './frame-rates.ts'
import { offsetPass } from './offset.ts'
import { observeEach, type Pass } from './pass.ts'
import type { Style } from './plays.ts'
import { previewPass } from './preview.ts'
import { repeatPass } from './repeat.ts'
import { soundsPass } from './sounds.ts'
import { autoplayPass, watchPass } from './watch.ts'

const playing = (style: Style): Pass => ({
    needs: ['play'],
    run: async (plays) => observeEach(await plays.play(style), ({ found }) => found),
})

const tutorialPass: Pass = {
    needs: ['tutorial'],
    run: async ({ level, setup }) => (await runHeadless('tutorial', level, setup)).found,
}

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
    watch: watchPass,
    autoplay: autoplayPass,
    sounds: soundsPass,
    preview: previewPass,
    tutorial: tutorialPass,
    debug: { needs: [], run: debugPass },
}

const sweptPasses = [
    passes.bot,
    passes.random,
    passes.measure,
    passes.watch,
    passes.autoplay,
    passes.preview,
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
