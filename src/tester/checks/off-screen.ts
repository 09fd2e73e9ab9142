import { beatOf } from '../../bot/survey/chains.ts'
import { counted } from '../../content/text.ts'
import { boundsOf, boxCorners } from '../../render/geometry/boxes.ts'
import { cornersOnScreen, drawCell, drawsBy } from '../../runtime/effects/read-draws.ts'
import { DrawCell } from '../../runtime/frame.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import type { PlaySession, Session, WatchSession } from '../../runtime/session.ts'
import type { Observation } from '../findings.ts'
import { captureFrame } from './capture.ts'
import type { Check, CreateCheck, Reporter } from './check.ts'

/** The screen units by which an element may overhang, since its art seldom fills its box. */
const overhang = 0.02

/** A note is looked at in the last frame before its time, if that is within this many seconds. */
const latestLook = 1 / 29

/** A chart may send a few notes off the screen for show. A layout loses a greater share. */
const leastShare = 0.03

const figure = (value: number): string => String(Number(value.toFixed(2)) + 0)

const describeScreen = (aspect: number): string =>
    `a screen that runs from x ${figure(-aspect)} to ${figure(aspect)} and y -1 to 1`

/** `primaryMetricBar` is "primary metric bar". */
const inWords = (name: string): string => name.replace(/[A-Z]/g, (big) => ` ${big.toLowerCase()}`)

const checkHud = ({ hud, conditions: { aspect } }: Session, reporter: Reporter): void => {
    for (const [name, box] of Object.entries(hud)) {
        if (!(box.alpha > 0 && box.height > 0)) continue
        const { left, right, bottom, top } = boundsOf(boxCorners(box))
        const sideways = Math.max(-left, right) - aspect
        const upright = Math.max(-bottom, top) - 1
        if (Math.max(sideways, upright) <= overhang) continue
        const reach =
            sideways > upright
                ? `x ${figure(right > -left ? right : left)}`
                : `y ${figure(top > -bottom ? top : bottom)}`
        const message = `the HUD's ${inWords(name)} reaches ${reach}, off ${describeScreen(aspect)}`
        reporter.warn('off-screen', name, {}, message)
    }
}

/** Play mode is not told when a note is due, so its beat has to say. */
const dueNotesOf = (session: PlaySession | WatchSession): { index: number; time: number }[] => {
    const { level, machine } = session
    if (session.mode === 'watch') return [...session.allNotes]
    const notes = noteSlots(machine).flatMap((index) => {
        const beat = beatOf(level.data.entities[index]!)
        return beat === undefined ? [] : { index, time: machine.timeline.beatToTime(beat) }
    })
    return notes.sort((a, b) => a.time - b.time)
}

const checkNotes = (session: PlaySession | WatchSession): Check => {
    const { frame, level, conditions } = session
    const { aspect } = conditions
    const notes = dueNotesOf(session)
    const lost: Observation[] = []
    let [next, seen, lastTime] = [0, 0, -Infinity]

    const look = (index: number): void => {
        const quads = drawsBy(frame.draws, (slot) => slot === index)
            .filter((draw) => drawCell(frame.draws, draw, DrawCell.alpha) > 0)
            .map((draw) => cornersOnScreen(frame, draw))
            .filter((corners) => corners.every(Number.isFinite))
        if (quads.length === 0) return
        seen++
        const middles = quads.map(boundsOf).map(({ left, right, bottom, top }) => ({
            x: (left + right) / 2,
            y: (bottom + top) / 2,
        }))
        const { left, right, bottom, top } = boundsOf(quads.flat())
        const whole = { x: (left + right) / 2, y: (bottom + top) / 2 }
        // The end of a note may show while its middle does not, but a hold's body may lead far away.
        const isLevelOff = Math.abs(whole.x) > aspect && right - left < aspect
        if (!isLevelOff && middles.some(({ x, y }) => Math.abs(x) <= aspect && Math.abs(y) <= 1))
            return
        lost.push({
            code: 'off-screen',
            severity: 'warning',
            message: `at x ${figure(whole.x)}, y ${figure(whole.y)}`,
            subject: 'notes',
            archetype: level.data.entities[index]!.archetype,
            entity: index,
            time: frame.time,
            count: 1,
            capture: lost.length === 0 ? captureFrame(session, quads) : undefined,
        })
    }

    return {
        frame() {
            const { time } = frame
            const step = Math.min(time - lastTime, latestLook)
            lastTime = time
            for (; next < notes.length && notes[next]!.time <= time + 1.001 * step; next++)
                if (notes[next]!.time > time) look(notes[next]!.index)
        },
        finish() {
            const [first] = lost
            if (!first || lost.length < leastShare * seen) return []
            const message = `${lost.length} of ${counted(seen, 'note')} ${lost.length > 1 ? 'are' : 'is'} due off ${describeScreen(aspect)}, the first ${first.message}`
            const entities = lost.map(({ entity }) => entity!)
            return [{ ...first, message, entities, count: lost.length }]
        },
    }
}

/** Reports `off-screen` for the HUD of any mode, and for notes that are due where none can see them. */
export const checkOffScreen: CreateCheck = (session, reporter) => {
    checkHud(session, reporter)
    return session.mode === 'play' || session.mode === 'watch' ? checkNotes(session) : undefined
}
