import type { GrooveName } from './grooves.ts'
import type { LeadName } from './instruments.ts'
import { beatsPerBar, countBars } from './steps.ts'

/** A section is some bars of music with their chart, all in the notation of `readSteps`. */
export type Section = {
    groove: GrooveName
    /** The chords, such as `Am | F | C G`, set the section's length. */
    chords: string
    /** The melody is a line of pitches, such as `E5 . G5 A5 - - . .`. */
    melody?: string
    /** This sets the tempo from here on. */
    bpm?: number
    /** A fill ends the section with a drum roll and a rising sweep into the next. */
    fill?: boolean
    /** The chart has one line for each finger; see `readChart`. */
    notes?: readonly string[]
    /** How fast the notes scroll, such as `0.5 | 1`. */
    scroll?: string
}

export type Song = { bpm: number; lead: LeadName; sections: readonly Section[] }

export type PlacedSection = Section & { beat: number; bars: number }

export const placeSections = (song: Song): PlacedSection[] => {
    let next = 0
    return song.sections.map((section) => {
        const placed = { ...section, beat: next, bars: countBars(section.chords) }
        next += placed.bars * beatsPerBar
        return placed
    })
}

export type Tempo = { beat: number; bpm: number }

export const temposOf = (song: Song): Tempo[] => [
    { beat: 0, bpm: song.bpm },
    ...placeSections(song).flatMap(({ beat, bpm }) => (bpm ? [{ beat, bpm }] : [])),
]

export const secondsAt = (tempos: readonly Tempo[], beat: number): number =>
    tempos.reduce((seconds, tempo, index) => {
        const end = Math.min(beat, tempos[index + 1]?.beat ?? Infinity)
        return seconds + (Math.max(0, end - tempo.beat) * 60) / tempo.bpm
    }, 0)
