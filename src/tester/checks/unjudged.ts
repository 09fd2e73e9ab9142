import { noteSlots } from '../../runtime/modes/entities.ts'
import type { PlaySession } from '../../runtime/session.ts'
import type { Observation } from '../findings.ts'
import type { CreateCheck } from './check.ts'

const mostNamed = 10

/** Names the notes that a finished play left unjudged, and what holds them up. */
const neverJudged = (session: PlaySession): Observation[] => {
    const { machine, nextToSpawn, frame } = session
    const judged = new Set(session.notes.map(({ index }) => index))
    const active = new Set(session.active)
    const unjudged = noteSlots(machine).filter((slot) => !judged.has(slot))
    const describe = (slot: number): string => `${machine.archetypeOf(slot)!.name} ${slot}`
    const found: Observation[] = []

    const report = (entities: number[], entity: number, cause: string, callback?: string): void => {
        const count = entities.length
        const more = count > mostNamed ? ` and ${count - mostNamed} more` : ''
        const names = entities.slice(0, mostNamed).map(describe).join(', ') + more
        const subject = count === 1 ? '1 note was' : `${count} notes were`
        const message = `${subject} never judged (${names}): ${cause}`
        const archetype = machine.archetypeOf(entity)!.name
        const site = { archetype, callback, entity, time: frame.time }
        found.push({
            code: 'never-judged',
            severity: 'error',
            message,
            ...site,
            count,
            entities,
            cause: callback ?? 'despawn',
        })
    }

    const waiting = unjudged.filter((slot) => !active.has(slot))
    if (waiting.length > 0 && nextToSpawn !== undefined) {
        const cause = `the spawn queue is blocked by ${describe(nextToSpawn)}, whose shouldSpawn stays false`
        report(waiting, nextToSpawn, cause, 'shouldSpawn')
    }
    const stuck = unjudged.filter((slot) => active.has(slot))
    if (stuck.length > 0) report(stuck, stuck[0]!, 'spawned, but never despawned')
    return found
}

/** Reports `never-judged` when a play is over and notes are left. */
export const checkUnjudged: CreateCheck = (session) =>
    session.mode === 'play' ? { finish: () => neverJudged(session) } : undefined
