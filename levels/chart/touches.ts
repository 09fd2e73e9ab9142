import { secondsAt } from '../music/song.ts'
import type { Chart, Flick } from './read-chart.ts'

type TouchPoint = { t: number; x: number; y: number }

export type TouchScript = { version: 1; touches: { points: TouchPoint[] }[] }

/** Where an engine's lanes meet its judgment line, in screen units. */
export type Lanes = { count: number; width: number; y: number }

const flickSteps: Record<Flick, [number, number]> = {
    left: [-0.35, 0.12],
    up: [0, 0.35],
    right: [0.35, 0.12],
}

/** Plays a chart exactly on time. */
export const touchesFor = (chart: Chart, lanes: Lanes): TouchScript => ({
    version: 1,
    touches: chart.gestures
        .filter(({ isGuide }) => !isGuide)
        .map((gesture) => {
            const points = gesture.points
                .filter(({ role }) => role !== 'bead')
                .map(({ beat, lane }) => ({
                    t: secondsAt(chart.tempos, beat),
                    x: (lane - (lanes.count + 1) / 2) * lanes.width,
                    y: lanes.y,
                }))
            const { t, x, y } = points.at(-1)!
            const { flick } = gesture.points.at(-1)!
            const [dx, dy] = flick ? flickSteps[flick] : [0, 0]
            return { points: [...points, { t: t + (flick ? 0.05 : 0.02), x: x + dx, y: y + dy }] }
        }),
})
