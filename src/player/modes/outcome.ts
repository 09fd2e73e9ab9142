import type { PlaySession, WatchSession } from '../../runtime/session.ts'
import type { Outcome } from '../types.ts'

export const outcomeOf = (session: PlaySession | WatchSession, startTime: number): Outcome => ({
    result: session.result(),
    life: session.frame.standing.life,
    notes: [...session.notes],
    bucketWindows: session.bucketWindows,
    startTime,
    endTime: session.frame.time,
    practice: false,
    scripted: false,
})
