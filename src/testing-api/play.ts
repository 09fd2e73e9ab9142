import { solve, type UnhitNote } from '../bot/bot.ts'
import type { RunConditions } from '../driver/conditions.ts'
import { scriptReader, type TouchPoint, type TouchScript } from '../replay/touch-script.ts'
import type { PlaySession } from '../runtime/session.ts'
import { validScript, type LoadedLevel } from './level.ts'
import type { Public } from './run.ts'
import { ScoredRun } from './scored.ts'
import { start } from './start.ts'

/** A level time, and a place in screen units: y runs from -1 to 1, upwards. */
type Landing = { at: number; x: number; y: number }

type Hold = Landing & { until: number; to?: { x: number; y: number } }

const directions = { right: 0, up: 90, left: 180, down: 270 }

type Flick = Landing & {
    /** A name, or degrees anticlockwise from the right. Default `up`. */
    direction?: keyof typeof directions | number
    /** Screen units. Default 0.5. */
    distance?: number
    /** Seconds. Default 0.05. */
    duration?: number
}

/** Touches are queued, and happen as the frames are stepped. */
export type Play = Public<PlayRun>

const tapSeconds = 0.04

export class PlayRun extends ScoredRun<PlaySession> {
    readonly #scripts: TouchScript[] = []

    tap({ at, x, y }: Landing): void {
        this.hold({ at, x, y, until: at + tapSeconds })
    }

    /** Lifts at `until`. With `to`, the finger slides there at an even pace. */
    hold({ at, x, y, until, to = { x, y } }: Hold): void {
        this.touch([
            { t: at, x, y },
            { t: until, ...to },
        ])
    }

    flick({ at, x, y, direction = 'up', distance = 0.5, duration = 0.05 }: Flick): void {
        const angle =
            ((typeof direction === 'number' ? direction : directions[direction]) * Math.PI) / 180
        const to = { x: x + distance * Math.cos(angle), y: y + distance * Math.sin(angle) }
        this.hold({ at, x, y, until: at + duration, to })
    }

    /** One finger, which lands at its first point and lifts at its last. */
    touch(points: readonly TouchPoint[]): void {
        this.useScript({ version: 2, touches: [{ points: [...points] }] })
    }

    useScript(script: TouchScript): void {
        const { version, touches } = validScript(script)
        const { driver } = this.started
        const late = driver.hasBegun && touches.find(({ points }) => points[0]!.t <= this.time)
        if (late) {
            const times = `${late.points[0]!.t} s, but the play is at ${this.time.toFixed(3)} s`
            throw new RangeError(`A touch lands at ${times}; queue it before running that far`)
        }
        this.#scripts.push({ version, touches })
        // The reader is made at the next frame, so that queueing many touches stays cheap.
        driver.touches = (time) => {
            // New touches land later than all that have, so a fresh reader gives the same ids.
            driver.touches = scriptReader(this.#scripts)
            if (driver.hasBegun) driver.touches(this.time)
            return driver.touches(time)
        }
    }

    /** Queues the bot's touches, and gives the notes that it cannot make Perfect. */
    async useBot(): Promise<UnhitNote[]> {
        const { script, unhit } = await solve(this.session.level, this.started.setup)
        this.useScript(script)
        return unhit
    }

    /** Steps until the last note is judged. Throws if some never are. */
    runToEnd(): void {
        this.started.driver.runToEnd()
        const unjudged = this.diagnostics.find(({ code }) => code === 'never-judged')
        if (unjudged) throw new Error(unjudged.message)
    }
}

/** Prepares play mode. No frame has run yet. */
export const startPlay = async (level: LoadedLevel, conditions?: RunConditions): Promise<Play> =>
    new PlayRun(await start('play', level, conditions))
