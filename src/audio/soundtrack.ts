import type { SoundCommand } from '../runtime/frame.ts'
import { type Anchor, soundTimeOf } from './anchor.ts'
import { createLoopPlayer } from './loop-player.ts'
import { connectSource } from './source.ts'

/** The music is at `levelTime * speed + offset`. */
type Song = { buffer: AudioBuffer; speed: number; offset: number }

type SoundtrackParts = {
    context: BaseAudioContext
    musicOutput: AudioNode
    clipOutput: AudioNode
    song: Song | undefined
    /** The keys are the engine's clip ids. */
    clips: ReadonlyMap<number, AudioBuffer>
}

/** All the sound that has a place in level time: the music, scheduled clips and loops. */
export type Soundtrack = {
    /** Takes a command given in the frame at level time `now`. */
    add(command: SoundCommand, now: number): void
    /** Forgets every command, and silences what they started. */
    clear(): void
    start(anchor: Anchor): void
    /** Hands the audio context what is due soon after `now`, which is on the context's clock. */
    schedule(now: number): void
    /** Falls silent. A later `start` plays what was still to come. */
    stop(): void
}

/** A clip that plays once, at a level time. */
type Cue = { buffer: AudioBuffer; start: number }

/** Sounds are scheduled this many seconds ahead, which outlasts a stall but keeps few nodes alive. */
const lookAhead = 0.75

export const createSoundtrack = (parts: SoundtrackParts): Soundtrack => {
    const { context, song } = parts
    /** The cues that are not scheduled yet. Once sorted, the next to play is the last. */
    let waiting: Cue[] = []
    let isSorted = true
    const scheduled = new Map<Cue, AudioBufferSourceNode>()
    const loops = createLoopPlayer(context, parts.clipOutput, parts.clips)
    let anchor: Anchor | undefined
    let music: AudioBufferSourceNode | undefined

    const enqueue = (cue: Cue): void => {
        waiting.push(cue)
        isSorted = false
    }

    const soundTime = (from: Anchor, levelTime: number): number =>
        Math.max(0, soundTimeOf(from, levelTime))

    const play = (cue: Cue, from: Anchor): void => {
        const source = connectSource(context, cue.buffer, parts.clipOutput)
        source.addEventListener(
            'ended',
            () => scheduled.get(cue) === source && scheduled.delete(cue),
        )
        source.start(soundTime(from, Math.max(cue.start, from.levelTime)))
        scheduled.set(cue, source)
    }

    const startMusic = (from: Anchor): void => {
        if (!song) return
        const levelTime = Math.max(from.levelTime, -song.offset / song.speed)
        const position = Math.max(0, levelTime * song.speed + song.offset)
        if (position >= song.buffer.duration) return
        music = connectSource(context, song.buffer, parts.musicOutput)
        music.playbackRate.value = song.speed * from.rate
        music.start(soundTime(from, levelTime), position)
    }

    const unschedule = (): void => {
        for (const [cue, source] of scheduled) {
            source.stop()
            source.disconnect()
            enqueue(cue)
        }
        scheduled.clear()
    }

    const stop = (): void => {
        unschedule()
        loops.stop()
        music?.stop()
        music?.disconnect()
        music = anchor = undefined
    }

    return {
        add(command, now) {
            if (!Number.isFinite(command.time ?? now)) return
            if (command.type !== 'play') return loops.add(command, now)
            const buffer = parts.clips.get(command.clip)
            if (buffer) enqueue({ buffer, start: command.time ?? now })
        },
        clear() {
            unschedule()
            waiting = []
            loops.clear()
        },
        start(from) {
            stop()
            anchor = from
            waiting = waiting.filter((cue) => cue.start >= from.levelTime)
            loops.start(from)
            startMusic(from)
        },
        schedule(now) {
            if (!anchor) return
            if (!isSorted) waiting.sort((a, b) => b.start - a.start)
            isSorted = true
            while (waiting.length > 0) {
                if (soundTimeOf(anchor, waiting.at(-1)!.start) > now + lookAhead) break
                play(waiting.pop()!, anchor)
            }
            loops.schedule(now, now + lookAhead)
        },
        stop,
    }
}
