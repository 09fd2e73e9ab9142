import type { ReplayData } from '@sonolus/core'
import type { Finger } from '../runtime/session.ts'
import { countUpTo } from '../runtime/sorted.ts'
import { loggedFrames, type InputLog } from './input-log.ts'
import { fromDeltas, toDeltas, type Replay } from './replay.ts'

type Path = { t: number[]; x: number[]; y: number[] }

/** A finger is shown this long after it lifts, so that a tap within one frame can be seen. */
const lingerSeconds = 0.04

/** Writes the official form: milliseconds, and pixels from the centre. A rest keeps two points. */
export const encodeTouches = (
    log: InputLog,
    inputOffset: number,
    height: number,
): ReplayData['touches'] => {
    const paths = new Map<number, Path>(log.touches.map(({ id }) => [id, { t: [], x: [], y: [] }]))
    for (const { time, fingers } of loggedFrames(log)) {
        for (const finger of fingers) {
            const path = paths.get(finger.id)!
            const x = Math.round((finger.x * height) / 2)
            const y = Math.round((finger.y * height) / 2)
            const isResting = [-1, -2].every(
                (back) => path.x.at(back) === x && path.y.at(back) === y,
            )
            if (isResting) path.t.pop()
            else {
                path.x.push(x)
                path.y.push(y)
            }
            path.t.push(Math.round((time - inputOffset) * 1000))
        }
    }
    const all = [...paths.values()]
    const column = (key: keyof Path): number[] => all.flatMap((path) => toDeltas(path[key]))
    return { l: all.map(({ t }) => t.length), t: column('t'), x: column('x'), y: column('y') }
}

const decodeTouches = ({ touches, playArea, inputOffset }: ReplayData): Path[] => {
    let start = 0
    return touches.l
        .map((count) => {
            const [from, to] = [start, (start += count)]
            const column = (deltas: number[]): number[] => fromDeltas(deltas.slice(from, to))
            const units = (pixels: number): number => (2 * pixels) / playArea.height
            return {
                t: column(touches.t).map((ms) => ms / 1000 + inputOffset),
                x: column(touches.x).map(units),
                y: column(touches.y).map(units),
            }
        })
        .filter(({ t }) => t.length > 0)
}

const fingerAt = ({ t, x, y }: Path, id: number, time: number): Finger => {
    const from = Math.max(0, countUpTo(t, time) - 1)
    const to = Math.min(from + 1, t.length - 1)
    const share = t[to]! > t[from]! ? (time - t[from]!) / (t[to]! - t[from]!) : 0
    const between = (values: number[]): number =>
        values[from]! + (values[to]! - values[from]!) * share
    return {
        id,
        st: t[0]!,
        sx: x[0]!,
        sy: y[0]!,
        t: Math.min(time, t.at(-1)!),
        x: between(x),
        y: between(y),
        ended: from === to,
    }
}

/** Makes a function that gives the fingers to show at any time. Times may come in any order. */
export const replayFingers = ({ data }: Replay): ((time: number) => Finger[]) => {
    const paths = decodeTouches(data).sort((a, b) => a.t[0]! - b.t[0]!)
    const starts = paths.map(({ t }) => t[0]!)
    let latest = -Infinity
    const latestEnds = paths.map(({ t }) => (latest = Math.max(latest, t.at(-1)!)))
    return (time) => {
        const fingers: Finger[] = []
        const last = countUpTo(starts, time)
        for (let i = countUpTo(latestEnds, time - lingerSeconds); i < last; i++) {
            if (paths[i]!.t.at(-1)! > time - lingerSeconds)
                fingers.push(fingerAt(paths[i]!, i + 1, time))
        }
        return fingers
    }
}
