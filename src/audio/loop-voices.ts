import type { SoundCommand } from '../runtime/frame.ts'

/** A stretch of level time in which a clip loops. `end` is infinite until a stop is known. */
export type Span = { start: number; end: number }

export type LoopCommand = Extract<SoundCommand, { type: 'loop' | 'stop' }>

/**
 * Turns an engine's loops into voices. Loops of one clip that overlap, or that follow each other
 * without a gap, are one voice, which plays the clip from its beginning at the voice's start.
 * It knows no audio device and no clock.
 */
export type LoopVoices = {
    /**
     * Takes a command. One with no time of its own applies at `now`. Returns the clip whose voices
     * may have changed.
     */
    add(command: LoopCommand, now: number): number | undefined
    /** Every clip that has been looped. */
    clips(): number[]
    /** The voices of a clip, in order of time. */
    voicesOf(clip: number): Span[]
    /** Drops the clip's loops that ended before `time`. A voice that goes on keeps its start. */
    forgetBefore(clip: number, time: number): void
    clear(): void
}

/**
 * A gap shorter than this many seconds is no gap. An engine computes one loop's end and the next
 * one's start separately, in 32 bits, so the two may differ by a rounding error.
 */
const shortestGap = 0.001

const merge = (spans: Iterable<Span>): Span[] => {
    const voices: Span[] = []
    const sounding = [...spans].filter(({ start, end }) => end > start)
    for (const { start, end } of sounding.toSorted((a, b) => a.start - b.start)) {
        const last = voices.at(-1)
        if (last && start < last.end + shortestGap) last.end = Math.max(last.end, end)
        else voices.push({ start, end })
    }
    return voices
}

export const createLoopVoices = (): LoopVoices => {
    type Loop = Span & { clip: number; id?: number }
    const byId = new Map<number, Loop>()
    const byClip = new Map<number, Set<Loop>>()

    return {
        add(command, now) {
            const time = command.time ?? now
            if (command.type === 'stop') {
                const loop = byId.get(command.loop)
                if (!loop || time >= loop.end) return undefined
                loop.end = time
                return loop.clip
            }
            const { clip, loop: id } = command
            const loop = { clip, id, start: time, end: Infinity }
            byId.set(id, loop)
            byClip.set(clip, (byClip.get(clip) ?? new Set<Loop>()).add(loop))
            return clip
        },
        clips: () => [...byClip.keys()],
        voicesOf: (clip) => merge(byClip.get(clip) ?? []),
        forgetBefore(clip, time) {
            const loops = byClip.get(clip)
            if (!loops) return
            const current = merge(loops).find(({ end }) => end >= time)
            for (const loop of loops) {
                if (loop.end >= time) continue
                loops.delete(loop)
                if (loop.id !== undefined) byId.delete(loop.id)
            }
            // One loop with no id stands for all that the current voice has played so far.
            if (current && current.start < time)
                loops.add({ clip, start: current.start, end: time })
        },
        clear() {
            byId.clear()
            byClip.clear()
        },
    }
}
