import * as v from 'valibot'
import { finite, listOf } from '../content/json.ts'
import { limits } from '../runtime/limits.ts'
import type { Conditions, Finger } from '../runtime/session.ts'
import type { TouchScript } from './touch-script.ts'

/** All that went into a play, at full precision. */
export type InputLog = {
    version: 1
    levelHash: string
    engineHash: string
    conditions: Conditions
    /** Of every frame. */
    times: number[]
    touches: { id: number; st: number; sx: number; sy: number }[]
    /** For each finger of each frame: the frame, its place in `touches`, t, x, y, and 1 if it ended. */
    samples: number[]
}

const sampleStride = 6

const isCoherent = ({ times, touches, samples }: InputLog): boolean => {
    const isIndex = (value: number, list: unknown[]): boolean =>
        Number.isInteger(value) && value >= 0 && value < list.length
    for (let at = 0; at < samples.length; at += sampleStride) {
        const frame = samples[at]!
        if (!isIndex(frame, times) || !isIndex(samples[at + 1]!, touches)) return false
        if (at > 0 && frame < samples[at - sampleStride]!) return false
    }
    return samples.length % sampleStride === 0
}

export const inputLogSchema: v.GenericSchema<unknown, InputLog> = v.pipe(
    v.object({
        version: v.literal(1, 'is not 1; a newer Judgeline may have made this replay'),
        levelHash: v.string(),
        engineHash: v.string(),
        conditions: v.object({
            aspect: v.pipe(finite, v.gtValue(0)),
            seed: finite,
            options: listOf(finite, 'options'),
            audioOffset: finite,
            inputOffset: finite,
            safeArea: v.object({ left: finite, right: finite, bottom: finite, top: finite }),
            debug: v.boolean(),
        }),
        times: v.pipe(
            v.array(v.pipe(finite, v.maxValue(2 * limits.levelSeconds))),
            v.check(
                (times) => times.every((time, i) => i === 0 || time >= times[i - 1]!),
                'must not go back in time',
            ),
        ),
        touches: v.array(v.object({ id: finite, st: finite, sx: finite, sy: finite })),
        samples: v.array(finite),
    }),
    v.check((log) => isCoherent(log), 'has samples that fit no frame or touch'),
)

export type LoggedFrame = { time: number; fingers: Finger[] }

export function* loggedFrames({ times, touches, samples }: InputLog): Generator<LoggedFrame> {
    let at = 0
    for (const [frame, time] of times.entries()) {
        const fingers: Finger[] = []
        for (; samples[at] === frame; at += sampleStride) {
            const [, touch = 0, t = 0, x = 0, y = 0, ended] = samples.slice(at, at + sampleStride)
            fingers.push({ ...touches[touch]!, t, x, y, ended: ended === 1 })
        }
        yield { time, fingers }
    }
}

/** The same gestures, with the input offset taken out. A script has no frame times of its own. */
export const logToScript = (log: InputLog): TouchScript => {
    const { inputOffset } = log.conditions
    const byId = new Map(
        log.touches.map(({ id, st, sx, sy }) => [id, [{ t: st - inputOffset, x: sx, y: sy }]]),
    )
    for (const { time, fingers } of loggedFrames(log)) {
        for (const { id, t, x, y, ended } of fingers) {
            const points = byId.get(id)!
            points.push({ t: Math.max(points.at(-1)!.t, (ended ? t : time) - inputOffset), x, y })
        }
    }
    return { version: 1, touches: [...byId.values()].map((points) => ({ points })) }
}
