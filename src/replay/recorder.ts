import type { ReplayData } from '@sonolus/core'
import type { Frame } from '../runtime/frame.ts'
import { judgments } from '../runtime/result.ts'
import type { Finger, PlaySession } from '../runtime/session.ts'
import { encodeTouches } from './fingers.ts'
import type { InputLog } from './input-log.ts'
import { storable, toDeltas, type Replay } from './replay.ts'

/** `playArea` is in pixels, and the times are milliseconds since the epoch. */
export type Occasion = { playArea: ReplayData['playArea']; startedAt: number; savedAt: number }

/** Steps a play from its start, and remembers what went in. */
export class Recorder {
    readonly #session: PlaySession
    readonly #times: number[] = []
    readonly #touches: InputLog['touches'] = []
    readonly #samples: number[] = []
    readonly #velocities: (number | null)[] = []
    readonly #places = new Map<number, number>()

    constructor(session: PlaySession) {
        this.#session = session
    }

    step(time: number, fingers: readonly Finger[]): Frame {
        for (const { id, st, sx, sy, t, x, y, ended, vx, vy } of fingers) {
            if (!this.#places.has(id))
                this.#places.set(id, this.#touches.push({ id, st, sx, sy }) - 1)
            this.#samples.push(this.#times.length, this.#places.get(id)!, t, x, y, Number(ended))
            this.#velocities.push(vx ?? null, vy ?? null)
        }
        this.#times.push(time)
        return this.#session.step(time, fingers)
    }

    /** The play so far. */
    finish({ playArea, startedAt, savedAt }: Occasion): Replay {
        const session = this.#session
        const { level, given, conditions } = session
        const { notes, exports, streams } = session.performance()
        const hasVelocities = this.#velocities.some((value) => value !== null)
        const log: InputLog = {
            version: hasVelocities ? 2 : 1,
            levelHash: level.hash,
            engineHash: level.engine.hash,
            conditions: given,
            times: this.#times.slice(),
            touches: this.#touches.slice(),
            samples: this.#samples.slice(),
            ...(hasVelocities && { velocities: this.#velocities.slice() }),
        }
        const data: ReplayData = {
            startTime: startedAt,
            saveTime: savedAt,
            duration: Math.max(0, log.times.at(-1) ?? 0),
            inputOffset: conditions.inputOffset,
            playArea,
            result: session.result(),
            inputs: {
                entityIndex: toDeltas(notes.map(({ index }) => index)),
                time: toDeltas(notes.map(({ time }) => time)),
                judgment: notes.map(({ judgment }) => judgments.indexOf(judgment)),
                accuracy: notes.map(({ accuracy }) => accuracy),
            },
            entities: level.data.entities.map((_, index) => ({
                data: [...(exports.get(index) ?? [])].map(([name, value]) => ({
                    name,
                    value: storable(value),
                })),
            })),
            touches: encodeTouches(log, conditions.inputOffset, playArea.height),
            streams: [...streams].map(([id, { keys, values }]) => ({
                id: storable(id),
                keys: toDeltas(keys),
                values: toDeltas(values),
            })),
        }
        const optionNames = level.engine.configuration.options.map(({ name }) => name)
        return { data, configuration: { options: [...given.options], optionNames }, log }
    }
}
