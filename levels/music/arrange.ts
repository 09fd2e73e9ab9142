import { type Groove, grooves, roll } from './grooves.ts'
import type { InstrumentName } from './instruments.ts'
import { type PlacedSection, placeSections, type Song } from './song.ts'
import { beatsPerBar, readSteps, type Step } from './steps.ts'

/** `pitch` is a MIDI number, and `level` runs from 0 to 1. */
export type Sound = {
    instrument: InstrumentName
    beat: number
    beats: number
    pitch: number
    level: number
}

const readName = (token: string): { semitone: number; rest: string } => {
    const [, letter, accidental, rest = ''] = /^([A-G])([#b]?)(m|\d)?$/.exec(token) ?? []
    if (!letter) throw new Error(`"${token}" is neither a pitch nor a chord`)
    const shift = accidental === '#' ? 1 : accidental === 'b' ? -1 : 0
    return { semitone: 'C D EF G A B'.indexOf(letter) + shift, rest }
}

const pitchOf = (token: string): number => {
    const { semitone, rest } = readName(token)
    return semitone + 12 * (Number(rest) + 1)
}

const atOrAbove = (lowest: number, semitone: number): number =>
    lowest + ((semitone - lowest + 120) % 12)

/** Every chord is folded into one octave, so that its voices move by small steps. */
const chordOf = (token: string): { root: number; tones: number[] } => {
    const { semitone, rest } = readName(token)
    const tones = [0, rest === 'm' ? 3 : 4, 7].map((above) => atOrAbove(55, semitone + above))
    return { root: atOrAbove(33, semitone), tones: tones.toSorted((a, b) => a - b) }
}

const arrangeSection = (song: Song, section: PlacedSection): Sound[] => {
    const sounds: Sound[] = []
    const add = (instrument: InstrumentName, at: Omit<Step, 'token'>, pitch = 0, level = 1): void =>
        void sounds.push({ instrument, beat: at.beat, beats: at.beats, pitch, level })

    const groove: Groove = grooves[section.groove]
    const chords = readSteps(section.chords, section.beat)
    const chordAt = (step: Step): ReturnType<typeof chordOf> =>
        chordOf(chords.findLast(({ beat }) => beat <= step.beat)!.token)

    if (groove.crash) add('crash', { beat: section.beat, beats: 1 })
    for (const chord of chords) for (const tone of chordAt(chord).tones) add('pad', chord, tone)
    for (const step of readSteps(section.melody ?? '.', section.beat))
        add(song.lead, step, pitchOf(step.token))

    for (let bar = 0; bar < section.bars; bar++) {
        const beat = section.beat + bar * beatsPerBar
        const isFill = section.fill && bar === section.bars - 1
        const line = (text = '.'): Step[] => readSteps(text, beat)

        if (isFill) add('sweep', { beat, beats: beatsPerBar })
        for (const drum of ['kick', 'snare', 'hat', 'openHat'] as const)
            for (const step of line(isFill && drum === 'snare' ? roll : groove[drum]))
                add(drum, step, 0, Number(step.token) / 9)
        for (const step of line(groove.bass))
            add('bass', step, chordAt(step).root + Number(step.token))
        for (const step of line(groove.stab))
            for (const tone of chordAt(step).tones) add('stab', step, tone)
        for (const step of line(groove.arpeggio)) {
            const place = Number(step.token)
            add('arpeggio', step, chordAt(step).tones[place % 3]! + 12 * Math.floor(place / 3))
        }
    }
    return sounds
}

/** Lists every sound of a song. */
export const arrange = (song: Song): Sound[] =>
    placeSections(song).flatMap((section) => arrangeSection(song, section))
