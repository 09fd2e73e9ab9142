import type { Section, Song } from '../music/song.ts'

const verse = {
    groove: 'stroll',
    chords: 'Am | F | C | G',
    melody: 'A4 - C5 - E5 - D5 C5 | C5 - - - A4 - C5 - | G4 - C5 - E5 - G5 - | D5 - - - - - . .',
} satisfies Section

const climb = {
    groove: 'pulse',
    chords: 'Dm | Em | F | E',
    melody: 'D5 - F5 - A5 - F5 - | E5 - G5 - B5 - G5 - | F5 G5 A5 - C6 - A5 - | B5 - - - G#5 - B5 -',
} satisfies Section

const chorus = {
    groove: 'dance',
    chords: 'F | G | Am | C',
    melody: 'C6 - - A5 - - F5 - | G5 - B5 - D6 - B5 - | C6 - - B5 - - A5 - | E5 - - - - - G5 -',
} satisfies Section

const chorusEnd = {
    groove: 'dance',
    chords: 'F | G | Am | Am',
    melody: 'A5 - - C6 - - A5 - | G5 - D5 - G5 A5 B5 - | A5 - E5 - C6 - B5 - | A5 - - - - - . .',
} satisfies Section

export const neonHarbour: Song = {
    bpm: 128,
    lead: 'saw',
    sections: [
        { groove: 'calm', chords: 'Am | F' },
        { groove: 'pulse', chords: 'C | G', melody: 'E5 G5 | D5 B4', notes: ['3 4 | 3 4'] },
        { ...verse, notes: ['2 3 5 4 | 3 . 2 3 | 2 3 4 5 | 4[ . . 4]'] },
        { ...verse, notes: ['5 4 2 3 | 4[ 4] 2 3 | 5 4 3 2^ | 3[ 3* 2 2]'] },
        { ...climb, notes: ['1 2 3 2 | 4 5 6 5 | 2 3 5 4 | 3~[ 3~] 4 4^'] },
        {
            ...climb,
            fill: true,
            notes: [
                '1{ . 3} . | 6!{ . 4} . | 2 . . 3 | 2[ . . 2<]',
                '1~ 2~ 3~ 3~^ | 6!~ 5!~ 4!~ 4!~^ | . 4 5 . | 5[ . . 5>]',
            ],
        },
        {
            ...chorus,
            notes: [
                '5! . . 4 . . . . | . 4 5 4 | 5 . . 4 . . . . | 4[ 5 5] .',
                '2! . . 2 | 3 | 2 . . 2 | . . . 2^',
            ],
        },
        {
            ...chorusEnd,
            notes: [
                '2! . . 3 . . . . | 3 2 3 . | 3 2 . . | 2![ 2* 1 1]',
                '5! . . 5 | . . . . . 4 5 . | . . 5 4 | .',
            ],
        },
        {
            groove: 'halfTime',
            chords: 'F | C | Dm | E',
            melody: 'A5 - C6 A5 | G5 - E5 G5 | F5 - A5 D6 | B5 G#5 E5 B5',
            fill: true,
            scroll: '0.7 | . | . | 1',
            notes: ['1[ 2? 2 3 | 3~] . | 3!~[ . 2 2~] | 2 . 3 .', '. | . . 4 5 | . | . 5 . 4!^'],
        },
        {
            ...chorus,
            notes: [
                '2! . . 3 . . . . | . 3 2 3 | 2 . . 3 . . . . | 3[ 2 2] .',
                '5! . . 5> | 4 | 5 . . 5^ | . . . 5',
            ],
        },
        {
            ...chorusEnd,
            notes: [
                '5! . . 4 . . . . | 4 5 4 . | 4 5 . . | 4![ . 5 5^]',
                '2! . . 2< | . . . . . 3 2 . | . . 2 3 | 3![ . 2 2^]',
            ],
        },
        {
            groove: 'pulse',
            chords: 'F | G',
            melody: 'C6 A5 F5 A5 | B5 - G5 -',
            notes: ['5 4 3 2 | 3 4'],
        },
        { groove: 'ending', chords: 'Am', melody: 'A5', notes: ['2!<', '5!>'] },
    ],
}
