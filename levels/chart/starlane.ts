import {
    bpmChange,
    fromEntities,
    type LevelEntity,
    type ProjectLevel,
    timeScaleChange,
} from 'judgeline/script'
import { beatsPerBar } from '../music/steps.ts'
import { HoldTail } from '../starlane/play/hold-tail.ts'
import { Flick, HoldHead, type Note, Tap } from '../starlane/play/notes.ts'
import { BarLine } from '../starlane/play/scrolling.ts'
import { Stage } from '../starlane/play/stage.ts'
import type { Chart } from './read-chart.ts'

/** Converts a chart of four lanes. Every slide becomes a hold in the lane where it starts. */
export const toStarlane = ({ tempos, scrolls, gestures }: Chart): ProjectLevel['data'] => {
    const entities: LevelEntity[] = [
        Stage.entity(),
        ...tempos.map(({ beat, bpm }) => bpmChange(beat, bpm)),
        ...scrolls.map(({ beat, speed }) => timeScaleChange(beat, speed)),
    ]

    const notesByBeat = new Map<number, LevelEntity<Note>>()
    for (const { points } of gestures) {
        const { beat, flick } = points[0]
        const fields = { beat, lane: points[0].lane - 1, partner: notesByBeat.get(beat)?.ref() }
        if (points.length === 1) {
            const note = flick ? Flick.entity(fields) : Tap.entity(fields)
            notesByBeat.set(beat, note)
            entities.push(note)
        } else {
            const head = HoldHead.entity(fields)
            const end = points.at(-1)!.beat
            notesByBeat.set(beat, head)
            entities.push(head, HoldTail.entity({ beat: end, lane: fields.lane, head: head.ref() }))
        }
    }

    const lastBeat = Math.max(...notesByBeat.keys())
    for (let beat = 0; beat <= lastBeat; beat += beatsPerBar)
        entities.push(BarLine.entity({ beat }))
    return fromEntities(entities)
}
