import { Warnings, type Diagnostic } from '../../runtime/diagnostics.ts'
import type { BriefNote } from '../../runtime/scoring/result.ts'

export const frameRates = [30, 60, 240] as const

/** `frame-rate-dependent`: the notes of the same touches, in the order of `frameRates`. */
export const compareFrameRates = (plays: readonly (readonly BriefNote[])[]): Diagnostic[] => {
    const found = new Warnings()
    const byIndex = plays.map((notes) => new Map(notes.map((note) => [note.index, note])))
    const notes = new Map(plays.flat().map((note) => [note.index, note]))
    for (const { index, archetype, time } of [...notes.values()].sort((a, b) => a.time - b.time)) {
        const judgments = byIndex.map((play) => play.get(index)?.judgment ?? 'no judgment')
        if (judgments.every((judgment) => judgment === judgments[0])) continue
        const outcomes = judgments.map((judgment, i) => `${judgment} at ${frameRates[i]} fps`)
        const message = `the same touches give ${outcomes.join(', ')}`
        found.add('frame-rate-dependent', archetype, { archetype, entity: index, time }, message)
    }
    return found.list
}
