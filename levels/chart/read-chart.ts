import { placeSections, type Song, type Tempo, temposOf } from '../music/song.ts'
import { countBars, readSteps, type Step } from '../music/steps.ts'

export type Flick = 'left' | 'up' | 'right'

type Point = {
    beat: number
    /** Lanes count from 1, starting at the left. */
    lane: number
    flick?: Flick
    accent: boolean
    /** A trace note needs a finger on it, but no tap. */
    trace: boolean
    /** In a slide, a `bend` is unseen but shapes the path; a `bead` is seen but does not. */
    role?: 'bend' | 'bead'
}

/** One point is a single note and several are a slide. A guide is a slide that is only drawn. */
export type Gesture = { points: [Point, ...Point[]]; isGuide: boolean }

export type Chart = {
    tempos: Tempo[]
    scrolls: { beat: number; speed: number }[]
    /** The gestures are in order of their first points. */
    gestures: Gesture[]
}

const flicks: Record<string, Flick> = { '<': 'left', '^': 'up', '>': 'right' }

const readPoint = ({ token, beat }: Step): Point => {
    if (!/^\d!?~?[?*<^>]?[[\]{}]?$/.test(token)) throw new Error(`"${token}" is not a note`)
    return {
        beat,
        lane: Number(token[0]),
        flick: flicks[/[<^>]/.exec(token)?.[0] ?? ''],
        accent: token.includes('!'),
        trace: token.includes('~'),
        role: token.includes('?') ? 'bend' : token.includes('*') ? 'bead' : undefined,
    }
}

const readLine = (line: string, firstBeat: number): Gesture[] => {
    const gestures: Gesture[] = []
    let open: Gesture | undefined
    for (const step of readSteps(line, firstBeat)) {
        if (open) open.points.push(readPoint(step))
        else gestures.push({ points: [readPoint(step)], isGuide: step.token.endsWith('{') })
        if (/[[{]$/.test(step.token)) open = gestures.at(-1)
        if (/[\]}]$/.test(step.token)) open = undefined
    }
    if (open) throw new Error(`A slide never ends in "${line}"`)
    return gestures
}

/**
 * Reads a song's notes. Each is a lane, then any of `!` accent, `~` trace, `<` `^` `>` flick,
 * `?` bend and `*` bead. `[` and `]` open and close a slide, `{` and `}` a guide.
 */
export const readChart = (song: Song): Chart => {
    const sections = placeSections(song)
    for (const { bars, melody, notes = [] } of sections)
        for (const line of melody ? [melody, ...notes] : notes)
            if (countBars(line) !== bars) throw new Error(`"${line}" should have ${bars} bars`)
    return {
        tempos: temposOf(song),
        scrolls: sections
            .flatMap(({ scroll = '.', beat }) => readSteps(scroll, beat))
            .map(({ beat, token }) => ({ beat, speed: Number(token) })),
        gestures: sections
            .flatMap(({ notes = [], beat }) => notes.flatMap((line) => readLine(line, beat)))
            .toSorted((a, b) => a.points[0].beat - b.points[0].beat),
    }
}
