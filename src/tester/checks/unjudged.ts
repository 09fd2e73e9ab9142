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
    const left = noteSlots(machine).filter((slot) => !judged.has(slot))
    const describe = (slot: number): string => `${machine.archetypeOf(slot)!.name} ${slot}`

    const diagnose = (
        entities: number[],
        culprit: number | undefined,
        callback: string | undefined,
        cause: string,
    ) => {
        if (entities.length === 0 || culprit === undefined) return []
        const more = entities.length > mostNamed ? ` and ${entities.length - mostNamed} more` : ''
        const names = entities.slice(0, mostNamed).map(describe).join(', ') + more
        const subject = entities.length === 1 ? '1 note was' : `${entities.length} notes were`
        const message = `${subject} never judged (${names}): ${cause}`
        const site = {
            archetype: machine.archetypeOf(culprit)!.name,
            callback,
            entity: culprit,
            time: frame.time,
        }
        return [
            {
                code: 'never-judged',
                severity: 'error' as const,
                message,
                ...site,
                count: entities.length,
                entities,
            },
        ]
    }
    const [waiting, stuck] = [
        left.filter((slot) => !active.has(slot)),
        left.filter((slot) => active.has(slot)),
    ]
    const blocker = nextToSpawn === undefined ? '' : describe(nextToSpawn)
    return [
        ...diagnose(
            waiting,
            nextToSpawn,
            'shouldSpawn',
            `the spawn queue is blocked by ${blocker}, whose shouldSpawn stays false`,
        ),
        ...diagnose(stuck, stuck[0], undefined, 'spawned, but never despawned'),
    ]
}

/** `never-judged`: a play is over, and notes are left. */
export const checkUnjudged: CreateCheck = (session) =>
    session.mode === 'play' ? { finish: () => neverJudged(session) } : undefined
