import type { LevelDataEntity } from '@sonolus/core'
import { beatOf } from '../../bot/survey/chains.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import type { Level } from '../../content/level.ts'
import type { PlaySession } from '../../runtime/session.ts'
import type { Rival } from './contests.ts'

/** A note is to come just after `leader`: `note` itself, or else a copy of it. */
export type Placement = { leader: Rival; note: Rival; isCopy: boolean }

/** The seconds between the notes of a pair, which is well inside the windows of any engine. */
const gap = 0.05

/** A level in which some notes follow others closely. Its entities have new indexes. */
export type RivalLevel = {
    level: Level
    indexOf(old: number): number
    /** The note that each placement made. There is none if the data does not say when notes are. */
    placed: (Rival | undefined)[]
}

/** Gives the field that says when a note is, with its value for a moment just after that. */
const justAfter = ({ level, machine }: PlaySession, { index, time }: Rival) => {
    const entity = level.data.entities[index]!
    const beat = beatOf(entity)
    if (beat !== undefined) {
        const { timeline } = machine
        const beatLength = (timeline.beatToTime(beat + 0.01) - timeline.beatToTime(beat)) / 0.01
        return { name: '#BEAT', value: beat + gap / beatLength }
    }
    const fields = [1, 1000].flatMap((scale) =>
        entity.data.flatMap((field) =>
            'value' in field && Math.abs(field.value / scale - time) < gap
                ? { name: field.name, value: field.value + gap * scale }
                : [],
        ),
    )
    return fields[0]
}

/**
 * Makes the pairs that a level lacks, from its own entities. For each copy it drops a note that
 * nothing refers to, since an engine is compiled for a number of entities.
 */
export const rivalLevelOf = (session: PlaySession, placements: Placement[]): RivalLevel => {
    const { level } = session
    const { entities } = level.data
    const notes = noteSlots(session.machine)
    const noteNames = new Set(notes.map((index) => entities[index]!.name))
    const rows = entities.map((entity) => [entity])

    const made = placements.map(({ leader, note, isCopy }): LevelDataEntity | undefined => {
        const when = justAfter(session, leader)
        const entity = entities[note.index]!
        if (!when || !entity.data.some(({ name }) => name === when.name)) return undefined
        const data = entity.data.map((field) => (field.name === when.name ? when : field))
        if (!isCopy) return (rows[note.index]![0] = { ...entity, data })
        const unlinked = data.filter((field) => !('ref' in field && noteNames.has(field.ref)))
        const copy = { archetype: entity.archetype, data: unlinked }
        rows[leader.index]!.push(copy)
        return copy
    })

    const refs = new Set(
        entities.flatMap(({ data }) => data.map((each) => 'ref' in each && each.ref)),
    )
    const used = new Set(placements.flatMap(({ leader, note }) => [leader.index, note.index]))
    const spare = notes.filter(
        (index) => !used.has(index) && !refs.has(entities[index]!.name ?? ''),
    )
    const surplus = rows.flat().length - entities.length
    for (const index of spare.toReversed().slice(0, surplus)) rows[index] = []

    const all = rows.flat()
    return {
        level: { ...level, data: { ...level.data, entities: all } },
        indexOf: (old) => all.indexOf(rows[old]![0]!),
        placed: made.map(
            (entity, i) =>
                entity && {
                    index: all.indexOf(entity),
                    archetype: entity.archetype,
                    time: placements[i]!.leader.time + gap,
                },
        ),
    }
}
