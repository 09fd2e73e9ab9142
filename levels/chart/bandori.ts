import type { LevelData } from '@sonolus/core'
import { type BestdoriObject, bestdoriToLevelData } from 'sonolus-bandori-engine'
import type { Chart, Gesture } from './read-chart.ts'

const toObject = ({ points }: Gesture): BestdoriObject => {
    const connections = points.map(({ beat, lane, flick, role }) => ({
        beat,
        lane: lane - 1,
        flick: flick && (true as const),
        hidden: role && (true as const),
    }))
    if (points.length > 1) return { type: 'Slide', connections }

    const { beat, lane, flick, accent } = points[0]
    if (flick !== 'left' && flick !== 'right') return { type: 'Single', ...connections[0]! }
    const direction = flick === 'left' ? 'Left' : 'Right'
    return { type: 'Directional', beat, lane: lane - 1, direction, width: accent ? 2 : 1 }
}

/** Converts a chart of seven lanes. An accent makes a sideways flick two lanes wide. */
export const toBandori = (chart: Chart): LevelData =>
    bestdoriToLevelData([
        ...chart.tempos.map((tempo) => ({ type: 'BPM' as const, ...tempo })),
        ...chart.gestures.map(toObject),
    ])
