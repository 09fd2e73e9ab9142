import type { LevelData, LevelDataEntity } from '@sonolus/core'
import type { Level } from '../content/level.ts'
import { countUpTo } from './sorted.ts'

/** The value of the `#SPEED` option, or 1 if the engine has none. */
export const speedOf = (level: Level, options: readonly number[]): number => {
    const speed =
        options[level.engine.configuration.options.findIndex(({ name }) => name === '#SPEED')]
    return speed !== undefined && speed > 0 ? speed : 1
}

/** One piece of a piecewise linear map. From `start` on, it rises from `origin` by `slope`. */
type Segment = { start: number; origin: number; slope: number; value: number }

type Change = { start: number; value: number }

class Piecewise {
    readonly #segments: Segment[] = []
    readonly #starts: Float64Array

    constructor(changes: Change[], slopeOf: (value: number) => number) {
        for (const { start, value } of changes) {
            const slope = slopeOf(value)
            const last = this.#segments.at(-1)
            const origin = last ? last.origin + (start - last.start) * last.slope : start * slope
            this.#segments.push({ start, origin, slope, value })
        }
        // Engines ask with 32-bit floats, and must find a change at exactly its own place.
        this.#starts = Float64Array.from(changes, ({ start }) => Math.fround(start))
    }

    /** The first segment extends backwards. */
    segmentAt(x: number): Segment {
        return this.#segments[Math.max(0, countUpTo(this.#starts, x) - 1)]!
    }

    at(x: number): number {
        const { start, origin, slope } = this.segmentAt(x)
        return origin + (x - start) * slope
    }
}

const valueOf = (entity: LevelDataEntity, name: string): number | undefined => {
    const entry = entity.data.findLast((item) => item.name === name)
    return entry && 'value' in entry ? Math.fround(entry.value) : undefined
}

/** Lists the changes in order of beat. Of two on the same beat, the later entity wins. */
const changesOf = (data: LevelData, archetype: string, name: string): Change[] => {
    const byBeat = new Map<number, number>()
    for (const entity of data.entities) {
        if (entity.archetype !== archetype) continue
        byBeat.set(valueOf(entity, '#BEAT') ?? 0, valueOf(entity, name) ?? 0)
    }
    return [...byBeat]
        .map(([start, value]) => ({ start, value }))
        .filter(({ start, value }) => Number.isFinite(start) && Number.isFinite(value))
        .sort((a, b) => a.start - b.start)
}

/** Converts beats to seconds and seconds to scaled time, as the level's changes dictate. */
export class Timeline {
    readonly speed: number
    /** The time of the latest `#BEAT` that any entity has. */
    readonly lastBeatTime: number
    /** Whether the first BPM change is at beat 0. If not, players disagree on every beat's time. */
    readonly hasBpmAtZero: boolean
    readonly #beats: Piecewise
    readonly #scales: Piecewise

    constructor(data: LevelData, speed: number) {
        this.speed = speed
        // A BPM of 0 would put every later beat at infinity.
        const bpms = changesOf(data, '#BPM_CHANGE', '#BPM').filter(({ value }) => value !== 0)
        this.hasBpmAtZero = bpms[0]?.start === 0
        if (bpms.length === 0) bpms.push({ start: 0, value: 60 })
        this.#beats = new Piecewise(
            bpms.map(({ start, value }) => ({ start, value: value * speed })),
            (bpm) => 60 / bpm,
        )

        const scales = changesOf(data, '#TIMESCALE_CHANGE', '#TIMESCALE')
            .map(({ start, value }) => ({ start: this.beatToTime(start), value }))
            .sort((a, b) => a.start - b.start)
        const before = { start: Math.min(0, scales[0]?.start ?? 0), value: 1 }
        this.#scales = new Piecewise([before, ...scales], (scale) => scale)

        this.lastBeatTime = data.entities.reduce((latest, entity) => {
            const time = this.beatToTime(valueOf(entity, '#BEAT') ?? 0)
            return time > latest ? time : latest
        }, 0)
    }

    beatToTime(beat: number): number {
        return this.#beats.at(beat)
    }

    beatToBpm(beat: number): number {
        return this.#beats.segmentAt(beat).value
    }

    beatToStartingBeat(beat: number): number {
        return this.#beats.segmentAt(beat).start
    }

    beatToStartingTime(beat: number): number {
        return this.#beats.segmentAt(beat).origin
    }

    timeToScaledTime(time: number): number {
        return this.#scales.at(time)
    }

    timeToTimeScale(time: number): number {
        return this.#scales.segmentAt(time).value
    }

    timeToStartingTime(time: number): number {
        return this.#scales.segmentAt(time).start
    }

    timeToStartingScaledTime(time: number): number {
        return this.#scales.segmentAt(time).origin
    }
}
