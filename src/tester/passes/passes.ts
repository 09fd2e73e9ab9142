import type { Mode } from '../../content/level.ts'
import type { Replay } from '../../replay/replay.ts'
import { seededRandom } from '../../runtime/random.ts'
import type { PlaySession, WatchSession } from '../../runtime/session.ts'
import { compareFrameRates, frameRates } from '../checks/frame-rates.ts'
import { checkUnhittable } from '../checks/unhittable.ts'
import { compareWatch } from '../checks/watch.ts'
import type { Observation, PassName } from '../findings.ts'
import { playHeadless, watchHeadless } from '../headless.ts'
import { faultOf, previewHeadless, tutorialHeadless } from '../modes.ts'
import { createObserver } from '../observer.ts'
import { faultDiagnostic, type ReportNote } from '../report.ts'
import type { Trial } from './trial.ts'

/** A pass is left out for an engine that lacks one of its modes. */
type Pass = { needs: Mode[]; run(trial: Trial): Promise<Observation[]> }

const seekCount = 24

const playing = (name: keyof Trial['plays']): Pass => ({
    needs: ['play'],
    run: async (trial) => (await trial.play(name)).found,
})

const playWithBot = async (trial: Trial): Promise<Observation[]> => {
    const check = checkUnhittable((await trial.solution()).unhit)
    const { found, session, fault } = await trial.play('bot', check.onFrame)
    return [...found, ...(session && !fault ? check.finish(session) : [])]
}

const playAtEachRate = async (trial: Trial): Promise<Observation[]> => {
    const { script } = await trial.solution()
    const plays: ReportNote[][] = []
    for (const fps of frameRates) {
        const { report, fault } = await playHeadless(trial.level, { ...trial.setup, fps, script })
        if (fault) {
            const message = `${fault.message} (at ${fps} fps)`
            return [{ ...faultDiagnostic(fault), message, mode: 'play' }]
        }
        plays.push(report.notes)
    }
    return compareFrameRates(plays).map((found) => ({ ...found, mode: 'play' }))
}

/** Watches to the end, then drags the progress bar about as a viewer would. */
const watch = async (
    { level, setup }: Trial,
    played?: { session: PlaySession; replay: Replay },
): Promise<Observation[]> => {
    const observer = createObserver('watch')
    const { onFrame } = observer
    const run = await watchHeadless(level, { ...setup, replay: played?.replay, onFrame })
    if (!run.session || run.fault) return observer.finish(run)

    const session: WatchSession = run.session
    const mismatches = played ? compareWatch(played.session, session) : []
    const untilTheEnd = observer.finish(run)
    const random = seededRandom(session.given.seed)
    const fault = await faultOf(() => {
        for (let seek = 0; seek < seekCount; seek++) {
            session.seek(session.startTime + random() * (session.endTime - session.startTime))
            onFrame(session)
        }
    })
    return [...mismatches, ...untilTheEnd, ...observer.finish({ session, fault })]
}

const watchReplays = async (trial: Trial): Promise<Observation[]> => {
    const found: Observation[] = []
    for (const name of ['bot', 'human'] as const) {
        const { session, replay, fault } = await trial.play(name)
        if (session && replay && !fault) found.push(...(await watch(trial, { session, replay })))
    }
    return found
}

const visiting = (mode: 'preview' | 'tutorial'): Pass => ({
    needs: [mode],
    async run({ level, setup }) {
        const { onFrame, finish } = createObserver(mode)
        const visit = mode === 'preview' ? previewHeadless : tutorialHeadless
        return finish(await visit(level, { ...setup, onFrame }))
    },
})

/** The baseline pass needs files, so whoever has them supplies it. */
export const passes: Record<Exclude<PassName, 'baseline'>, Pass> = {
    untouched: playing('untouched'),
    bot: { needs: ['play'], run: playWithBot },
    human: playing('human'),
    random: playing('random'),
    'frame-rates': { needs: ['play'], run: playAtEachRate },
    watch: { needs: ['play', 'watch'], run: watchReplays },
    autoplay: { needs: ['watch'], run: (trial) => watch(trial) },
    preview: visiting('preview'),
    tutorial: visiting('tutorial'),
}
