import { Warnings, type Diagnostic } from '../../runtime/diagnostics.ts'
import { byIndex, type BriefNote } from '../../runtime/scoring/result.ts'

export const frameRates = [30, 60, 240] as const

/** Reports `frame-rate-dependent`. `plays` has the notes of one script at each of `frameRates`. */
export const compareFrameRates = (plays: readonly (readonly BriefNote[])[]): Diagnostic[] => {
    const found = new Warnings()
    const notesByRate = plays.map(byIndex)
    const notes = byIndex(plays.flat())
    for (const { index, archetype, time } of [...notes.values()].sort((a, b) => a.time - b.time)) {
        const judgments = notesByRate.map((play) => play.get(index)?.judgment ?? 'no judgment')
        if (judgments.every((judgment) => judgment === judgments[0])) continue
        const outcomes = judgments.map((judgment, i) => `${judgment} at ${frameRates[i]} fps`)
        const message = `the same touches give ${outcomes.join(', ')}`
        found.add('frame-rate-dependent', archetype, { archetype, entity: index, time }, message)
    }
    return found.list
}
