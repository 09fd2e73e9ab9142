import { between, isOnScreen, type Spot } from '../../bot/spots.ts'
import { beatOf } from '../../bot/survey/chains.ts'
import { counted } from '../../content/text.ts'
import { boundsOf, boxCorners } from '../../render/geometry/boxes.ts'
import { cornersOnScreen, drawCell, drawsBy } from '../../runtime/effects/read-draws.ts'
import { DrawCell, type Frame } from '../../runtime/frame.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import { byIndex } from '../../runtime/scoring/result.ts'
import type { PlaySession, Session, WatchSession } from '../../runtime/session.ts'
import { captureFrame, type FrameCapture } from './capture.ts'
import type { Check, CreateCheck, Reporter } from './check.ts'

/** The screen units by which an element may overhang, since its art seldom fills its box. */
const overhang = 0.02

/** Frames more than this many seconds apart cannot show where a note is due. */
const longestStep = 1 / 20

/** A chart may send a few notes off the screen for show. A layout loses a greater share. */
const leastShare = 0.03

const figure = (value: number): string => String(Number(value.toFixed(2)) + 0)

const describeScreen = (aspect: number): string =>
    `a screen that runs from x ${figure(-aspect)} to ${figure(aspect)} and y -1 to 1`

/** `primaryMetricBar` is "primary metric bar". */
const inWords = (name: string): string => name.replace(/[A-Z]/g, (big) => ` ${big.toLowerCase()}`)

/** Elements mostly leave the screen together, so all of them make one finding. */
const checkHud = ({ hud, conditions: { aspect } }: Session, reporter: Reporter): void => {
    const strays = Object.entries(hud).flatMap(([name, box]) => {
        if (!(box.alpha > 0 && box.height > 0)) return []
        const { left, right, bottom, top } = boundsOf(boxCorners(box))
        const sideways = Math.max(-left, right) - aspect
        const upright = Math.max(-bottom, top) - 1
        if (Math.max(sideways, upright) <= overhang) return []
        const reach =
            sideways > upright
                ? `x ${figure(right > -left ? right : left)}`
                : `y ${figure(top > -bottom ? top : bottom)}`
        return `${inWords(name)} reaches ${reach}`
    })
    if (strays.length === 0) return
    const message = `the HUD's ${strays.join(', its ')}, off ${describeScreen(aspect)}`
    reporter.warn('off-screen', 'hud', {}, message)
}

/**
 * A note is due at its beat. Without one, only watch mode has a time for it, and in a replay that
 * is when it was hit, however late.
 */
const dueNotesOf = (session: PlaySession | WatchSession): { index: number; time: number }[] => {
    const { level, machine } = session
    const watched = byIndex(session.mode === 'watch' ? session.allNotes : [])
    const notes = noteSlots(machine).flatMap((index) => {
        const beat = beatOf(level.data.entities[index]!)
        if (beat !== undefined) return { index, time: machine.timeline.beatToTime(beat) }
        const note = watched.get(index)
        return note?.judgment === 'perfect' ? { index, time: note.time - note.accuracy } : []
    })
    return notes.sort((a, b) => a.time - b.time)
}

const quadsOf = (frame: Frame, index: number): number[][] =>
    drawsBy(frame.draws, (slot) => slot === index)
        .filter((draw) => drawCell(frame.draws, draw, DrawCell.alpha) > 0)
        .map((draw) => cornersOnScreen(frame, draw))
        .filter((corners) => corners.every(Number.isFinite))

const middleOf = (points: readonly number[]): Spot => {
    const { left, right, bottom, top } = boundsOf(points)
    return { x: (left + right) / 2, y: (bottom + top) / 2 }
}

/** The end of a note may show while its middle does not, but the body of a hold may lead far away. */
const isOff = (quads: number[][], aspect: number): boolean => {
    const { left, right } = boundsOf(quads.flat())
    if (right - left < aspect && Math.abs(left + right) / 2 > aspect) return true
    return !quads.some((quad) => isOnScreen(middleOf(quad), aspect))
}

const checkNotes = (session: PlaySession | WatchSession): Check => {
    const { frame, level, conditions } = session
    const { aspect } = conditions
    const notes = dueNotesOf(session)
    const lost: { index: number; time: number; at: Spot }[] = []
    /** Where each note was drawn two frames before its time. */
    const before = new Map<number, Spot>()
    let capture: FrameCapture | undefined
    let [next, seen, lastTime] = [0, 0, -Infinity]

    /** `framesLeft` is the time until the note is due. A fast note may yet arrive in that time. */
    const look = (index: number, framesLeft: number): void => {
        const quads = quadsOf(frame, index)
        if (quads.length === 0) return
        const middle = middleOf(quads.flat())
        if (framesLeft > 1) return void before.set(index, middle)
        const last = before.get(index)
        if (!before.delete(index)) return
        seen++
        const at = between(last!, middle, 1 + framesLeft)
        const moved = quads.map((quad) =>
            quad.map((cell, i) => cell + (i % 2 ? at.y - middle.y : at.x - middle.x)),
        )
        if (!isOff(quads, aspect) || !isOff(moved, aspect)) return
        lost.push({ index, time: frame.time, at })
        capture ??= captureFrame(session, quads)
    }

    return {
        frame() {
            const { time } = frame
            const step = 1.001 * (time - lastTime)
            lastTime = time
            while (next < notes.length && notes[next]!.time <= time) next++
            if (!(step > 0 && step <= longestStep)) return before.clear()
            for (let i = next; i < notes.length && notes[i]!.time <= time + 2 * step; i++)
                look(notes[i]!.index, (notes[i]!.time - time) / step)
        },
        finish() {
            const [first] = lost
            if (!first || lost.length < leastShare * seen) return []
            const { index, time, at } = first
            const message = `${lost.length} of ${counted(seen, 'note')} ${lost.length > 1 ? 'are' : 'is'} due off ${describeScreen(aspect)}, the first at x ${figure(at.x)}, y ${figure(at.y)}`
            const site = { archetype: level.data.entities[index]!.archetype, entity: index, time }
            const all = { entities: lost.map((note) => note.index), count: lost.length }
            const kind = { code: 'off-screen', severity: 'warning', subject: 'notes' } as const
            return [{ ...kind, message, ...site, ...all, capture }]
        },
    }
}

/** Reports `off-screen` for the HUD of any mode, and for notes that are due where none can see them. */
export const checkOffScreen: CreateCheck = (session, reporter) => {
    checkHud(session, reporter)
    return session.mode === 'play' || session.mode === 'watch' ? checkNotes(session) : undefined
}
