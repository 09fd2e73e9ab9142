import type { Section, Song } from '../music/song.ts'

const riff = {
    groove: 'breakbeat',
    chords: 'Em | C | Am | B',
    melody: `E5 B4 E5 G5 B5 G5 E5 G5 | E5 C5 E5 G5 C6 G5 E5 G5 |
             E5 C5 E5 A5 C6 B5 A5 G5 | F#5 - D#5 - B4 D#5 F#5 B5`,
} satisfies Section

const chorus = {
    groove: 'dance',
    chords: 'C | D | Em | G',
    melody: `E6 - - C6 - - G5 A5 | A5 - D6 - F#6 - D6 - |
             E6 - - B5 - - G5 A5 | B5 - - - D6 B5 A5 G5`,
} satisfies Section

const chorusEnd = {
    groove: 'dance',
    chords: 'C | D | Em | Em',
    melody: `G5 - - C6 - - E6 - | F#6 - D6 - A5 B5 D6 F#6 |
             G6 - F#6 E6 B5 - D6 - | E6 - - - - - - - B5 A5 G5 F#5 E5 - . .`,
} satisfies Section

const riffNotes = '2 1 2 3 4 3 2 3 | 2 1 2 3 4 3 2 3 | 2 1 2 3 4 3 2 1 | 3 . 2 . 1 2 3 4^'
const mirroredRiffNotes = '3 4 3 2 1 2 3 2 | 3 4 3 2 1 2 3 2 | 3 4 3 2 1 2 3 4 | 2 . 3 . 4 3 2 1^'

const chorusNotes = [
    '1 . . 2 . . 1 . | 2[ . . 2] | 1 . . 2 . . 1 . | 1[ . . . 1] 2 . 2',
    '4 . . 4 . . . 3 | 4 3 4 3^ | 4 . . 3 . . . 3 | 3 . 4 . 4 . 3 .',
]

const chorusEndNotes = [
    '2 . . 1 . . 1^ . | 2 . 1 . 1 2 . . | 1 . . 2 1 . 2^ . | 2[ . . . 2] . . . . 2 . 1 . . . .',
    '3 . . 4 . . 4^ . | 4 . 3 . . . 3 4 | 4 . 3 . . . 3^ . | 3[ . . . 3] . . . 4 . 3 . 4^ . . .',
]

export const eventHorizon: Song = {
    bpm: 160,
    lead: 'saw',
    sections: [
        { groove: 'calm', chords: 'Em | C' },
        {
            groove: 'pulse',
            chords: 'Am | B',
            melody: 'A4 C5 E5 A5 | B4 D#5 F#5 B5',
            fill: true,
            notes: ['1 2 3 4 | 1 2 1 2^', '. | 3 4 3 4^'],
        },
        { ...riff, notes: [riffNotes, '4 | 4 | 4 | 1'] },
        { ...riff, notes: [mirroredRiffNotes, '1 | 1 | 1 | 4'] },
        {
            groove: 'pulse',
            chords: 'Am | Bm | C | B',
            melody: `A5 - E5 A5 C6 - A5 E5 | B5 - F#5 B5 D6 - B5 F#5 |
                     C6 - G5 C6 E6 - C6 G5 | B5 - D#6 - F#6 - B6 -`,
            fill: true,
            notes: [
                '1[ . . 1] | . . 1 2 1 . 2 1 | 2[ . . 2] | 1 . . . 2 . . . 1 . 2 . 1 . . .',
                '3 . 4 3 4 . 3 4 | 3[ . . 3] | 4 . 3 4 3 . 4 3 | . . 3 . . . 4 . . 3 . 4 . . 3^ .',
            ],
        },
        { ...chorus, notes: chorusNotes },
        { ...chorusEnd, notes: chorusEndNotes },
        {
            groove: 'halfTime',
            bpm: 120,
            chords: 'C | G | Am | B',
            melody: 'E5 G5 C6 B5 | B5 - D5 G5 | A5 C6 E6 C6 | B5 F#5 B5 D#6 F#6 D#6 F#6 B6',
            fill: true,
            scroll: '0.55 | . | . | 0.6 0.7 0.85 1',
            notes: [
                '1[ . . 1] | . . 1 2^ | 2[ . . 2] | 2 1 2 . 1 . 2 .',
                '. 3 4 3^ | 4[ . . 4] | . 3 4 3^ | . . . 3 . 3 . 4',
            ],
        },
        { ...riff, bpm: 172, notes: [riffNotes, '4 1 | 4 1 | 4 1 | 1 4 . .'] },
        { ...riff, fill: true, notes: [mirroredRiffNotes, '1 4 | 1 4 | 1 4 | 4 1 . .'] },
        { ...chorus, scroll: '1.15 | . | . | .', notes: chorusNotes },
        { ...chorusEnd, notes: chorusEndNotes },
        { ...riff, scroll: '1 | . | . | .', notes: [riffNotes, '4 | 4 | 4 | 1'] },
        { groove: 'ending', chords: 'Em', melody: 'E6', notes: ['1[ . . 1]', '4[ . . 4]'] },
    ],
}
