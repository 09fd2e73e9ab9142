/**
 * One bar of accompaniment. A drum token is a loudness from 1 to 9, a bass token is semitones
 * above the chord's root, and an arpeggio token counts up through the chord's tones.
 */
export type Groove = Partial<
    Record<'kick' | 'snare' | 'hat' | 'openHat' | 'bass' | 'stab' | 'arpeggio', string>
> & { crash?: boolean }

export const grooves = {
    calm: { hat: '4 2 4 2 4 2 4 2', arpeggio: '0 1 2 3 4 3 2 1' },
    pulse: {
        kick: '7 7 7 7',
        hat: '3 5 3 5 3 5 3 5',
        bass: '0 - - - - - 0 .',
        arpeggio: '0 2 1 3 2 4 3 2',
    },
    stroll: {
        kick: '8 . . 6 8 . . .',
        snare: '. 6 . 6',
        hat: '6 3 6 3 6 3 6 3',
        bass: '0 - . 0 0 - 7 .',
        arpeggio: '. 2 . 3 . 2 4 3',
    },
    halfTime: {
        crash: true,
        kick: '9 . . 6 . . . 5',
        snare: '. . 8 .',
        hat: '5 2 5 2 5 2 5 2',
        bass: '0 - - 0 - - - 12',
        arpeggio: '0 1 2 4 3 2 5 4',
    },
    dance: {
        crash: true,
        kick: '9 9 9 9',
        snare: '. 8 . 8',
        hat: '4 2 . 3 4 2 . 3 4 2 . 3 4 2 . 3',
        openHat: '. 6 . 6 . 6 . 6',
        bass: '0 12 0 12 0 12 0 12',
        stab: 'x - . x - . x - . . x - x - . .',
        arpeggio: '3 4 5 4 3 4 5 6 3 4 5 4 6 5 4 3',
    },
    breakbeat: {
        crash: true,
        kick: '9 . . . . . . . . . 9 . . . . .',
        snare: '. . . . 9 . . 3 . 3 . . 9 . . 2',
        hat: '6 2 5 2 6 2 5 2 6 2 5 2 6 2 5 3',
        bass: '0 - - 0 - 0 12 0',
        stab: 'x - . x - . x -',
        arpeggio: '0 2 3 5 3 2 4 2 0 2 3 5 6 5 4 3',
    },
    ending: { crash: true, kick: '9', bass: '0', stab: 'x - . .', arpeggio: '0 1 2 3 4 5 6 -' },
} satisfies Record<string, Groove>

export type GrooveName = keyof typeof grooves

/** This replaces the snare in the last bar of a section with a fill. */
export const roll = '4 . 4 . 5 . 5 . 5 5 6 6 7 7 8 9'
