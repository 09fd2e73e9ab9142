import type { Section, Song } from '../music/song.ts'

const verse = {
    groove: 'stroll',
    chords: 'Dm | Bb | F | C',
    melody: 'D5 . D5 F5 A5 - F5 - | D5 . D5 F5 Bb5 - A5 - | A5 - - F5 C5 - F5 - | G5 - - - - - E5 -',
} satisfies Section

const chorus = {
    groove: 'dance',
    chords: 'Bb | C | Dm | F',
    melody: 'D6 - - Bb5 - - F5 - | G5 - C6 - E6 - C6 - | D6 - - A5 - - F5 G5 | A5 - - - C6 - A5 -',
} satisfies Section

const chorusEnd = {
    groove: 'dance',
    chords: 'Bb | C | Dm | Dm',
    melody: 'Bb5 - - D6 - - F6 - | E6 - C6 - G5 A5 C6 - | D6 - A5 F5 A5 - E6 - | D6 - - - - - . .',
} satisfies Section

export const slipstream: Song = {
    bpm: 132,
    lead: 'bell',
    sections: [
        { groove: 'calm', chords: 'Dm | Bb' },
        {
            groove: 'pulse',
            chords: 'F | C',
            melody: 'A4 C5 F5 A5 | G5 - E5 C5',
            notes: ['1 2 3 4 | 3 . 2 1'],
        },
        { ...verse, notes: ['1 . 1 2 4 . 3 . | 1 . 1 2 4 . 3 . | 4 . . 3 1 . 2 . | 3[ . 3] 2'] },
        {
            ...verse,
            notes: ['4 . 4 3 1 . 2^ . | 4 . 4 3 1 . 2^ . | 1 . . 2 4 . 3 . | 2[ . 2] 3^'],
        },
        {
            groove: 'pulse',
            chords: 'Gm | Am | Bb | A',
            melody: 'G5 D5 G5 Bb5 | A5 E5 A5 C6 | Bb5 F5 Bb5 D6 | A5 C#6 E6 A5 C#6 E6 A6 -',
            fill: true,
            notes: [
                '1[ . . 1] | . 1 2 1 | 2[ . . 2] | 1 2 3 1 2 3 4^ .',
                '. 3 4 3 | 4[ . . 4] | . 3 4 3 | .',
            ],
        },
        {
            ...chorus,
            notes: [
                '1 . . 2 . . 1 . | 1 2 . . | 1 . . 2 . . 2 . | 1[ . 1] .',
                '4 . . 3 | . . 4 3 | 4 . . . . . . 3 | 4 . 3 3^',
            ],
        },
        {
            ...chorusEnd,
            notes: [
                '2 . . 1 . . . . | . 2 . . | 1 . . 2 . . 1 . | 2[ . . 2]',
                '3 . . 4^ | 4 . . . 3 4 3 . | 4 . 3 . 3 . . . | 3[ . . 3]',
            ],
        },
        {
            groove: 'halfTime',
            bpm: 110,
            chords: 'Gm | Dm | Bb | A',
            melody: 'Bb5 - D6 Bb5 | A5 - F5 A5 | F5 - Bb5 D6 | C#6 A5 C#6 E6',
            fill: true,
            scroll: '0.65 | . | . | 0.7 0.8 0.9 1',
            notes: [
                '1[ . . 1] | . . 1 2 | 2[ . . 2] | 2 . 2^ .',
                '. . 4 3 | 4[ . . 4] | . . 3 4 | . 3 . 3^',
            ],
        },
        {
            ...chorus,
            bpm: 138,
            notes: [
                '1 . . 2 . . 2^ . | 1 2 . 2 | 1 . . 2 . . 2 . | . . 1 2^',
                '4 . . 3 . . . . | 3 . 4 . | 4 . . 3 . . . 3 | 4[ . 4] .',
            ],
        },
        {
            ...chorusEnd,
            notes: [
                '2 . . 1 . . 1^ . | 2 . . . 1 . 2 . | 1 . . 2 . . 1 . | 1[ . . 1]',
                '3 . . 4 . . . . | 4 . 3 . . 3 . . | 4 . 3 . 3 . 4 . | 4[ . . 4]',
            ],
        },
        { ...verse, groove: 'pulse', notes: ['1 2 4 3 | 1 2 4 3 | 4 . 1 2 | 3[ . 3] 2'] },
        { groove: 'ending', chords: 'Dm', melody: 'D5', notes: ['2^', '3^'] },
    ],
}
