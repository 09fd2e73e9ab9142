import type { Stretch } from '../../driver/stretches.ts'
import { countUpTo } from '../../runtime/sorted.ts'
import type { Stroke } from '../gestures/strokes.ts'
import { distance } from '../spots.ts'
import type { SearchState } from './state.ts'

/** Says which frames a simulation runs. */
export type Pace = {
    fps: number
    stretches: readonly Stretch[] | undefined
    /** Given the next frame, gives the next that is worth running. By default every frame is. */
    skipFrom?: (frame: number) => number
}

/** Where nothing turns on single frames, a high frame rate is stood in for by this one. */
const calmFps = 30

/** A finger that moves more screen units a second than this may cross a hit box between frames. */
const fastMove = 1.5

/** A hazard is watched closely for this many seconds on each side of its time. */
const hazardSpan = 0.05

const fastMovesOf = ({ points }: Stroke): Stretch[] =>
    points.slice(1).flatMap((to, i) => {
        const from = points[i]!
        return distance(from, to) > fastMove * (to.t - from.t) ? { from: from.t, to: to.t } : []
    })

/**
 * Gives the pace at which a plan is checked at another frame rate. More frames show the engine
 * something new only while a finger moves fast or a hazard passes, so most others are left out.
 */
export const checkingPace = (
    { plan, targets, screen }: SearchState,
    fps: number,
    stretches: readonly Stretch[] | undefined,
): Pace => {
    const calmStep = Math.floor(fps / calmFps)
    if (calmStep < 2) return { fps, stretches }

    const hazards = targets
        .filter(({ isHazard }) => isHazard)
        .map(({ time }) => time + screen.inputOffset)
        .map((time) => ({ from: time - hazardSpan, to: time + hazardSpan }))
    const busy = [...plan.strokes().flatMap(fastMovesOf), ...hazards].sort(
        (a, b) => a.from - b.from,
    )
    const firstFrames = busy.map(({ from }) => Math.floor(from * fps))
    let latest = -Infinity
    const lastFrames = busy.map(({ to }) => (latest = Math.max(latest, Math.ceil(to * fps))))
    const skipFrom = (frame: number): number => {
        const begun = countUpTo(firstFrames, frame)
        if (begun > 0 && frame <= lastFrames[begun - 1]!) return frame
        return Math.min(Math.ceil(frame / calmStep) * calmStep, firstFrames[begun] ?? Infinity)
    }
    return { fps, stretches, skipFrom }
}
