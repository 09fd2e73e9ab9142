import { type Anchor, levelTimeAt, soundTimeOf } from './anchor.ts'
import { createLoopVoices, type LoopCommand, type Span } from './loop-voices.ts'
import { connectSource } from './source.ts'

/** Plays an engine's loops on an audio context, with one voice for each clip at a time. */
export type LoopPlayer = {
    /** Takes a command given in the frame at level time `now`. It is heard from the next `schedule`. */
    add(command: LoopCommand, now: number): void
    /** Forgets every command, and silences what they started. */
    clear(): void
    start(anchor: Anchor): void
    /** Schedules the voices that start between the context times `now` and `until`. */
    schedule(now: number, until: number): void
    /** Falls silent. After a later `start`, each voice goes on from its place in its clip. */
    stop(): void
}

/** One audio node that plays all or part of a voice. Its times are on the context's clock. */
type Part = {
    source: AudioBufferSourceNode
    from: number
    to: number
    /** When the voice was, or would have been, at the beginning of its clip. */
    origin: number
    /** The level time at which the voice starts. */
    voiceStart: number
}

/** The state of one clip. `parts` are scheduled, and `waiting` are not yet, with the next one last. */
type Channel = { buffer: AudioBuffer; parts: Part[]; waiting: Span[] }

/** Seconds that a loop is kept after its end, because frames run behind the context's clock. */
const keptSeconds = 1

export const createLoopPlayer = (
    context: BaseAudioContext,
    output: AudioNode,
    clips: ReadonlyMap<number, AudioBuffer>,
): LoopPlayer => {
    const voices = createLoopVoices()
    const channels = new Map<number, Channel>()
    const changedClips = new Set<number>()
    let anchor: Anchor | undefined

    const silence = ({ source }: Part): void => {
        source.stop()
        source.disconnect()
    }

    const addPart = ({ buffer, parts }: Channel, times: Omit<Part, 'source'>): void => {
        const source = connectSource(context, buffer, output)
        source.loop = true
        source.start(times.from, (times.from - times.origin) % buffer.duration || 0)
        if (times.to < Infinity) source.stop(times.to)
        parts.push({ ...times, source })
    }

    const startVoice = (channel: Channel, voice: Span, at: Anchor, now: number): void => {
        const from = Math.max(now, soundTimeOf(at, Math.max(voice.start, at.levelTime)))
        const to = soundTimeOf(at, voice.end)
        if (to <= from) return
        // A late frame can lengthen a voice that has just ended. It then goes on from its place.
        const earlier = channel.parts.find(({ voiceStart }) => voiceStart === voice.start)
        const isResumed = voice.start < at.levelTime
        const origin = earlier?.origin ?? (isResumed ? soundTimeOf(at, voice.start) : from)
        channel.parts = channel.parts.filter((part) => part.to > now)
        addPart(channel, { from, to, origin, voiceStart: voice.start })
    }

    /** Makes the part that is sounding belong to this voice, and last until the voice ends. */
    const continuePart = (channel: Channel, part: Part, voice: Span, to: number): void => {
        part.voiceStart = voice.start
        if (to < part.to) part.source.stop((part.to = to))
        // The audio thread may reach the old stop before it is put off, so a new part starts there.
        else if (to > part.to) addPart(channel, { ...part, from: part.to, to })
    }

    /** After a clip's loops have changed, cancels all its parts but one that should still sound. */
    const reschedule = (clip: number, channel: Channel, at: Anchor, now: number): void => {
        voices.forgetBefore(clip, levelTimeAt(at, now + Math.min(0, at.audioOffset)) - keptSeconds)
        channel.waiting = voices
            .voicesOf(clip)
            .filter(({ end }) => soundTimeOf(at, end) > now)
            .toReversed()
        const next = channel.waiting.at(-1)
        const isDue = next !== undefined && soundTimeOf(at, next.start) <= now
        const kept = isDue
            ? channel.parts.find(({ from, to }) => from <= now && now < to)
            : undefined
        for (const part of channel.parts) if (part !== kept && part.to > now) silence(part)
        channel.parts = kept ? [kept] : channel.parts.filter(({ to }) => to <= now).slice(-1)
        if (kept && next)
            continuePart(channel, kept, channel.waiting.pop()!, soundTimeOf(at, next.end))
    }

    const silenceAll = (): void => {
        for (const { parts } of channels.values()) parts.forEach(silence)
        channels.clear()
    }

    return {
        add(command, now) {
            if (command.type === 'loop' && !clips.has(command.clip)) return
            // A negative audio offset delays the sound, but an immediate command must not wait.
            const delay = anchor ? Math.max(0, -anchor.audioOffset) * anchor.rate : 0
            const clip = voices.add(command, now - delay)
            if (clip !== undefined) changedClips.add(clip)
        },
        clear() {
            silenceAll()
            voices.clear()
            changedClips.clear()
        },
        start(from) {
            silenceAll()
            anchor = from
            for (const clip of voices.clips()) changedClips.add(clip)
        },
        schedule(now, until) {
            if (!anchor) return
            for (const clip of changedClips) {
                const channel = channels.get(clip) ?? {
                    buffer: clips.get(clip)!,
                    parts: [],
                    waiting: [],
                }
                channels.set(clip, channel)
                reschedule(clip, channel, anchor, now)
            }
            changedClips.clear()
            for (const channel of channels.values()) {
                const { waiting } = channel
                while (waiting.length > 0 && soundTimeOf(anchor, waiting.at(-1)!.start) <= until) {
                    startVoice(channel, waiting.pop()!, anchor, now)
                }
            }
        },
        stop() {
            silenceAll()
            anchor = undefined
        },
    }
}
