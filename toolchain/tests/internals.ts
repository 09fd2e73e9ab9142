// These give what `judgeline/testing` does not: debug calls by frame, prints, paints and the canvas.
import { resolveConditions, type RunConditions as Conditions } from '../../src/driver/conditions.ts'
import type { Frame, Paint, Print } from '../../src/runtime/frame.ts'
import { startPlay } from '../../src/runtime/modes/play.ts'
import { startPreview } from '../../src/runtime/modes/preview.ts'
import type { PreviewSession } from '../../src/runtime/session.ts'
import { startTutorial } from '../../src/runtime/modes/tutorial.ts'
import { contentsOf } from '../../src/testing-api/level.ts'
import type { Case } from './cases.ts'

const open = ({ level: loaded, backend }: Case, options?: Conditions['options']) => {
    const { level } = contentsOf(loaded)
    return { level, setup: resolveConditions(level.engine, { backend, options }).setup }
}

export type DebugEvent = Pick<Frame, 'time' | 'logs' | 'pauseRequested'>

/** Plays the level untouched, and gives each frame that logs a value or asks for a pause. */
export const debugEventsOf = async (
    subject: Case,
    { debug, options }: { debug: boolean; options?: Conditions['options'] },
): Promise<DebugEvent[]> => {
    const { level, setup } = open(subject, options)
    const session = await startPlay(level, { ...setup, debug })
    const events: DebugEvent[] = []
    for (let frame = -60; frame <= 7 * 60; frame++) {
        const { time, logs, pauseRequested } = session.step(frame / 60, [])
        if (logs.length > 0 || pauseRequested)
            events.push({ time, logs: [...logs], pauseRequested })
    }
    return events
}

export const previewOf = async (
    subject: Case,
): Promise<{ canvas: PreviewSession['canvas']; prints: Print[] }> => {
    const { level, setup } = open(subject)
    const { canvas, frame } = await startPreview(level, setup)
    return { canvas, prints: frame.prints }
}

/** Turns the tutorial's page at one time, and gives what is painted at a later one. */
export const paintsOf = async (subject: Case, turnAt: number, time: number): Promise<Paint[]> => {
    const { level, setup } = open(subject)
    const session = await startTutorial(level, setup)
    session.step(turnAt, 1)
    return session.step(time).paints
}
