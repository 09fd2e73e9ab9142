import type { Mode } from '../content/level.ts'
import { resolveConditions, type RunConditions } from '../driver/conditions.ts'
import {
    startDriver,
    type Driver,
    type DriverSetup,
    type Observer,
    type SessionOf,
} from '../driver/driver.ts'
import { asProperty } from '../driver/usage.ts'
import { Recorder } from '../replay/recorder.ts'
import type { Replay } from '../replay/replay.ts'
import type { Session } from '../runtime/session.ts'
import { nameOf, tidy } from '../tester/inspect.ts'
import { Checks } from '../tester/observers/checks.ts'
import { contentsOf, type LoadedLevel } from './level.ts'

/** `until` is when a loop was told to stop. */
export type Sound = { clip: string; time: number; looped: boolean; until?: number }

/** Keeps the sounds and the logged values, which a frame holds only until the next. */
class History implements Observer {
    readonly logs: number[] = []
    sounds: Sound[] = []
    readonly #loops = new Map<number, Sound>()

    onDebugLog(_: unknown, value: number): void {
        this.logs.push(tidy(value))
    }

    afterFrame({ frame, data }: Session): void {
        if (frame.skipped) this.sounds = []
        for (const command of frame.sounds) {
            const time = command.time === undefined ? frame.time : tidy(command.time)
            if (command.type === 'stop') {
                const loop = this.#loops.get(command.loop)
                if (loop) loop.until = time
                continue
            }
            const clip = nameOf('effect' in data ? data.effect.clips : [], command.clip)
            const sound = { clip, time, looped: command.type === 'loop' }
            this.sounds.push(sound)
            if (command.type === 'loop') this.#loops.set(command.loop, sound)
        }
    }
}

/** A prepared mode, with the observers that a test reads. */
export type Started<S extends Session> = {
    driver: Driver<S>
    loaded: LoadedLevel
    conditions: RunConditions
    setup: DriverSetup
    checks: Checks
    history: History
    recorder: Recorder
}

export const start = async <M extends Mode>(
    mode: M,
    loaded: LoadedLevel,
    conditions: RunConditions = {},
    replay?: Replay,
): Promise<Started<SessionOf<M>>> => {
    const { level: given } = contentsOf(loaded)
    const { setup, unused } = resolveConditions(given.engine, conditions, { mode, replay })
    const remarks = unused.map((remark) => ({
        code: 'unused-condition',
        message: remark(asProperty),
    }))
    const level = { ...given, warnings: [...given.warnings, ...remarks] }
    const observers = { checks: new Checks(), history: new History(), recorder: new Recorder() }
    const driver = await startDriver(mode, level, {
        ...setup,
        replay,
        observers: Object.values(observers),
    })
    return { driver, loaded, conditions, setup, ...observers }
}
