import type { Judgment, Note, Result } from '../runtime/scoring/result.ts'
import type { PlaySession, WatchSession } from '../runtime/session.ts'
import { tidy } from '../tester/inspect.ts'
import { SteppedRun } from './run.ts'

/** What play and watch have judged so far. */
export class ScoredRun<S extends PlaySession | WatchSession> extends SteppedRun<S> {
    /** In the order that they were judged. */
    get notes(): Note[] {
        return this.session.notes.map((note) => ({
            ...note,
            accuracy: tidy(note.accuracy),
            bucketValue: tidy(note.bucketValue),
        }))
    }

    get judgments(): Judgment[] {
        return this.session.notes.map(({ judgment }) => judgment)
    }

    get result(): Result {
        return this.session.result()
    }

    get combo(): number {
        return this.session.frame.standing.combo
    }

    get life(): number {
        return this.session.frame.standing.life
    }
}
