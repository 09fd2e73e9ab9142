import type { LevelData } from '@sonolus/core'
import { type USCObject, type USCSlideNote, uscToLevelData } from 'sonolus-pjsekai-engine'
import type { Chart, Gesture } from './read-chart.ts'

const toObject = ({ points, isGuide }: Gesture): USCObject => {
    const critical = points[0].accent
    const notes = points.map(({ beat, lane, trace, flick, accent }) => ({
        beat,
        lane: lane * 2 - 7,
        size: 1,
        trace,
        critical: critical || accent,
        direction: flick,
    }))
    if (points.length === 1) return { type: 'single', ...notes[0]! }

    const connections = points.map(({ role }, place) => {
        const inner = role === 'bend' ? 'ignore' : role === 'bead' ? 'attach' : 'tick'
        const type = place === 0 ? 'start' : place === points.length - 1 ? 'end' : inner
        return { ...notes[place], type: isGuide ? 'ignore' : type, ease: 'linear' }
    }) as USCSlideNote['connections']
    return { type: 'slide', active: !isGuide, critical, connections }
}

/** Converts a chart of six lanes. Each covers two of the engine's twelve, so six keys play it. */
export const toPjsekai = (chart: Chart): LevelData =>
    uscToLevelData({
        offset: 0,
        objects: [
            ...chart.tempos.map((tempo) => ({ type: 'bpm' as const, ...tempo })),
            ...chart.scrolls.map(({ beat, speed }) => ({
                type: 'timeScale' as const,
                beat,
                timeScale: speed,
            })),
            ...chart.gestures.map(toObject),
        ],
    })
