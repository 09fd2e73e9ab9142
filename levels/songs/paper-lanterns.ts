import type { Section, Song } from '../music/song.ts'

const verse = {
    groove: 'stroll',
    chords: 'C | G | Am | F',
    melody: 'E5 - G5 - G5 - E5 D5 | D5 - - - B4 - D5 - | C5 - E5 - A5 - G5 E5 | F5 - - - - - . .',
} satisfies Section

const answer = {
    groove: 'stroll',
    chords: 'C | G | F | G',
    melody: 'E5 - G5 - C6 - B5 A5 | G5 - - - D5 - G5 - | A5 - G5 - F5 - E5 - | D5 - - - - - G5 -',
} satisfies Section

const chorus = {
    groove: 'dance',
    chords: 'F | G | Em | Am',
    melody: 'A5 - - C6 - - A5 - | B5 - - G5 - - D5 - | E5 G5 B5 - B5 - G5 - | A5 - - - - - G5 -',
} satisfies Section

const chorusEnd = {
    groove: 'dance',
    chords: 'F | G | C | C',
    melody: 'A5 - - C6 - - A5 - | B5 - - D6 - - B5 - | C6 - G5 - E5 G5 D6 - | C6 - - - - - . .',
} satisfies Section

export const paperLanterns: Song = {
    bpm: 124,
    lead: 'bell',
    sections: [
        { groove: 'calm', chords: 'C | G', melody: 'G5 E5 C5 E5 | D5 - G4 -' },
        {
            groove: 'pulse',
            chords: 'F | G',
            melody: 'A4 - C5 - | D5 - G5 -',
            notes: ['3 5 | 3 5'],
        },
        { ...verse, notes: ['3 5 5 3 | 2 . 3 5 | 3 5 6 5 | 3[ . . 3]'] },
        { ...answer, notes: ['3 5 7 6 | 5 . 2 3 | 6 5 3 2 | 5[ . 5] 3^'] },
        { ...verse, notes: ['2 5 5 . | 2[ 2] 3 5 | 2 3 6 5 | 5[ 6 7] .', '. . . 3 | . | . | .'] },
        { ...answer, fill: true, notes: ['1 3 6 5 | 3[ 3] 5 6 | 7 5 3 1 | 2[ . . 2^]'] },
        {
            ...chorus,
            notes: [
                '5 . . 6 . . 5 . | 6 . . . . . . . | . 5 6 . 6 . 5 . | 6[ 6 5 5^]',
                '3 | . . . 3 . . 2 . | 3 | 2',
            ],
        },
        {
            ...chorusEnd,
            notes: [
                '3 . . 2 . . 3 . | 2 . . . . . 3 . | 2 3 2 . | 2[ . 2] .',
                '5 | . . . 6 . . . . | . . . . . 5 6> . | 6[ . 6] .',
            ],
        },
        {
            groove: 'halfTime',
            chords: 'Am | F | Dm | G',
            melody: 'E5 - C5 E5 | F5 - A5 - | F5 - D5 F5 | G5 A5 B5 D6',
            fill: true,
            notes: ['1[ 2? 3 2? | 1] . | . | 3< . 3!< .', '. | . 6 | 7[ 6? 5 6] | . 5> . 5!>'],
        },
        {
            ...chorus,
            notes: [
                '3 . . 2 . . 3^ . | 2 . . . . . . . | 2 . 3 . 3 . 2 . | 2[ 2 3 3^]',
                '5 | . . . 5 . . 6^ . | . 5 . . . . . . | 6',
            ],
        },
        {
            ...chorusEnd,
            notes: [
                '5 . . 6 . . 5^ . | 6 . . 7 . . . . | 6 . 5 . . 5 6 . | 5[ 6 7] .',
                '3 | 2 . . 2< | . . 3 2 | 3[ 2 1] .',
            ],
        },
        {
            groove: 'pulse',
            chords: 'F | G',
            melody: 'A5 G5 F5 E5 | D5 - G5 -',
            notes: ['6 5 3 2 | 4 4'],
        },
        { groove: 'ending', chords: 'C', melody: 'C6', notes: ['2^', '6^'] },
    ],
}
