import { readChart, type Chart } from '../../levels/chart/read-chart.ts'

/** Each line is one finger's, in the notation of `readChart`. A bar lasts 1.6 s. */
const chartOf = (...notes: string[]): Chart => {
    const chords = notes[0]!.replace(/[^|]+/g, ' C ')
    return readChart({ bpm: 150, lead: 'keys', sections: [{ groove: 'calm', chords, notes }] })
}

/** Two notes in one lane, 0.1 s apart. */
const stacked = (lane: number): string => `${lane} ${lane}${' .'.repeat(14)}`

// Each chart is short, is not symmetric, and has every common kind of note.

export const bandoriChart = chartOf(
    `. | 2 6 1 5 | ${stacked(3)} | 7^ 2< 4!> . | 1[ . 1] 6^ | 2[ 4 3? 5] | 7[ . 6^] . | 3 5 . 2[ | . . . 2]`,
    '. | . . 4 . | . 7 | . | . 5 . . | . | . 2 . . | . | .',
)

export const pjsekaiChart = chartOf(
    `. | 2 6! 1 5 | ${stacked(3)} | 6^ 2!< 4~ 1~> | 1[ . 2] 6! | 2![ 4 3* 5] | 6[ . 5^] . | 3 5 . 2[ | . . . 2~]`,
    '. | . . 4 . | . 6 | . | . 5 . . | . | . 2 . . | . | .',
)

export const starlaneChart = chartOf(
    `. | 2 4 1 3 | ${stacked(2)} | 4^ 1^ 3 . | 1[ . 1] 3^ | 2[ . . 2] | 4[ . 4] . | 3 1 . 2[ | . . . 2]`,
    '. | . . 4 . | . 4 | . | . 3 . . | . | . 2 . . | . | .',
)
