import type { Section, Song } from '../music/song.ts'

const verse = {
    groove: 'stroll',
    chords: 'G | D | Em | C',
    melody: 'B4 - D5 - G5 - - F#5 | F#5 - - - D5 - - - | E5 - G5 - B5 - A5 G5 | E5 - - - - - . .',
} satisfies Section

const chorus = {
    groove: 'dance',
    chords: 'C | D | Bm | Em',
    melody: 'E5 - G5 - C6 - B5 - | A5 - - - F#5 - A5 - | B5 - A5 - F#5 - D5 - | G5 - - - - - F#5 -',
} satisfies Section

const chorusEnd = {
    groove: 'dance',
    chords: 'C | D | G | G',
    melody: 'E5 - G5 - C6 - B5 - | A5 - - - D6 - C6 - | B5 - G5 - D5 - A5 - | G5 - - - - - . .',
} satisfies Section

export const firstLight: Song = {
    bpm: 108,
    lead: 'keys',
    sections: [
        { groove: 'calm', chords: 'G', melody: 'G4 B4 D5 G5' },
        { groove: 'pulse', chords: 'C | D', melody: 'E5 G5 | F#5 A5', notes: ['2 3 | 2 3'] },
        { ...verse, notes: ['1 2 | 4 3 | 2 3 | 2[ . . 2]'] },
        { ...verse, notes: ['1 2 3 . | 4 3 | 2 3 4 . | 3[ . . 3]'] },
        {
            groove: 'pulse',
            chords: 'Am | Bm | C | D',
            melody: 'C5 E5 | D5 F#5 | E5 G5 C6 G5 | A5 - - D6',
            fill: true,
            notes: ['1[ 1] | 4[ 4] | 2 3 2 3 | 2[ . 2] 3^'],
        },
        { ...chorus, notes: ['1 2 4 3 | 2 . 1 2 | 4 3 2 1 | 3[ . 3] 2^'] },
        {
            ...chorusEnd,
            notes: ['4 3 1 2 | 3 . 4 3 | 2 3 1 4 | 2[ . . 2]', '. | . | . | 3[ . . 3]'],
        },
        {
            groove: 'halfTime',
            chords: 'Em | D',
            melody: 'B5 G5 | A5 - F#5 D5',
            fill: true,
            notes: ['3^ 2^ | 4[ . 4] 2'],
        },
        { ...chorus, notes: ['1 2 3 4^ | 2 . 1 2 | 4 3 2 1^ | 3[ . 3] 2', '4 | 3 | . | .'] },
        {
            ...chorusEnd,
            notes: ['4 3 2 1^ | 3 . 4 3 | 1 2 3 4 | 2[ . . 2]', '1 | 2 | . | 3[ . . 3]'],
        },
        { groove: 'ending', chords: 'G', melody: 'G5', notes: ['1^', '4^'] },
    ],
}
