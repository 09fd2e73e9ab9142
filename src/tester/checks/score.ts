import { counted } from '../../content/text.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { PlaySession } from '../../runtime/session.ts'
import { formatNumber, type CreateCheck, type Reporter } from './check.ts'
import { byArchetype, siteOfNote } from './notes.ts'

const fullScore = 1_000_000

/** With this many different accuracies among its hits, an archetype is graded on its timing. */
const leastAccuracies = 3

/** In seconds. No game calls an error of this size Perfect. */
const absurdAccuracy = 1

const checkFullScore = ({ frame: { standing } }: PlaySession, reporter: Reporter): void => {
    const { perfect, totalCount, arcadeScore } = standing
    const isAllPerfect = perfect === totalCount
    if (perfect === 0 || arcadeScore === fullScore || (arcadeScore > 0 && !isAllPerfect)) return
    const what = isAllPerfect ? 'All Perfect scores' : `${counted(perfect, 'Perfect')} score`
    const message = `${what} ${arcadeScore} of 1,000,000; the Perfect multiplier of Level Score, or the notes' weights, are 0 or were never set`
    reporter.warn('score-not-full', 'arcade', { callback: 'preprocess' }, message)
}

const checkAccuracies = (notes: readonly Note[], reporter: Reporter): void => {
    const hits = notes.filter(({ judgment }) => judgment !== 'miss')
    const absurd = hits.find(
        ({ judgment, accuracy }) => judgment === 'perfect' && Math.abs(accuracy) > absurdAccuracy,
    )
    if (absurd) {
        const message = `a Perfect has an accuracy of ${formatNumber(absurd.accuracy)}, which is read as seconds and so ruins the accuracy score`
        reporter.warn('score-not-full', `accuracy ${absurd.archetype}`, siteOfNote(absurd), message)
    }
    const free = notes.find(({ judgment, accuracy }) => judgment === 'miss' && accuracy === 0)
    if (free && new Set(hits.map(({ accuracy }) => accuracy)).size >= leastAccuracies)
        reportFreeMiss(free, reporter)
}

const reportFreeMiss = (note: Note, reporter: Reporter): void => {
    const message =
        'a Miss has an accuracy of 0, so it does as much for the accuracy score as an exact hit'
    reporter.warn('free-miss', note.archetype, siteOfNote(note), message, undefined, {
        cause: 'accuracy',
    })
}

const showsLife = ({ ui, hud }: PlaySession): boolean =>
    (['primaryMetric', 'secondaryMetric'] as const).some(
        (metric) => ui[metric] === 'life' && hud[`${metric}Bar`]!.alpha > 0,
    )

const checkAllMissed = (session: PlaySession, firstLife: number, reporter: Reporter): void => {
    const { miss, totalCount, accuracyScore, life } = session.frame.standing
    if (miss === 0 || miss < totalCount) return
    if (accuracyScore === fullScore) reportFreeMiss(session.notes[0]!, reporter)
    if (life > 0 && life >= firstLife && showsLife(session)) {
        const message = `the HUD shows life, and missing all of ${counted(miss, 'note')} takes none`
        reporter.warn('free-miss', 'life', { callback: 'preprocess' }, message)
    }
}

/** Reports `score-not-full` and `free-miss`, when the play is over. */
export const checkScore: CreateCheck = (session, reporter) => {
    if (session.mode !== 'play') return undefined
    const firstLife = session.frame.standing.life
    return {
        finish() {
            checkFullScore(session, reporter)
            for (const notes of byArchetype(session.notes).values())
                checkAccuracies(notes, reporter)
            checkAllMissed(session, firstLife, reporter)
        },
    }
}
