import { Howler } from 'howler'
import type { Frame } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'
import type { Anchor } from './anchor.ts'
import type { Sounds } from './decode.ts'
import { createSoundtrack } from './soundtrack.ts'
import { connectSource } from './source.ts'

/** Plays all the sound of one session. */
export type Mixer = {
    /** Takes the sounds of a frame. Call it after every step, also while stopped. */
    addFrame(frame: Frame): void
    start(anchor: Anchor): void
    /** Hands the audio context the sounds that are due soon. Call it on each tick while started. */
    schedule(): void
    stop(): void
    setVolumes(music: number, effects: number): void
    destroy(): void
}

export const createMixer = (context: AudioContext, sounds: Sounds, session: Session): Mixer => {
    const clips = new Map<number, AudioBuffer>()
    for (const { id, name } of session.mode === 'preview' ? [] : session.data.effect.clips) {
        const clip = sounds.clips.get(name)
        if (clip) clips.set(id, clip)
    }
    const song =
        sounds.music && 'speed' in session
            ? { buffer: sounds.music, speed: session.speed, offset: session.level.data.bgmOffset }
            : undefined
    const musicOutput = context.createGain()
    const clipOutput = context.createGain()
    musicOutput.connect(Howler.masterGain)
    clipOutput.connect(Howler.masterGain)
    const soundtrack = createSoundtrack({ context, musicOutput, clipOutput, song, clips })
    const sounding = new Set<AudioBufferSourceNode>()
    let isStarted = false

    const playNow = (buffer: AudioBuffer | undefined): void => {
        if (!buffer) return
        const source = connectSource(context, buffer, clipOutput)
        source.addEventListener('ended', () => sounding.delete(source))
        source.start()
        sounding.add(source)
    }

    const stop = (): void => {
        isStarted = false
        soundtrack.stop()
        for (const source of sounding) source.stop()
        sounding.clear()
    }

    return {
        addFrame({ sounds: commands, skipped, time }) {
            if (skipped) soundtrack.clear()
            for (const command of commands) {
                if (command.type !== 'play' || command.time !== undefined) {
                    soundtrack.add(command, time)
                } else if (isStarted) {
                    playNow(clips.get(command.clip))
                }
            }
        },
        start(anchor) {
            isStarted = true
            soundtrack.start(anchor)
            soundtrack.schedule(context.currentTime)
        },
        schedule: () => soundtrack.schedule(context.currentTime),
        stop,
        setVolumes(music, effects) {
            musicOutput.gain.value = music
            clipOutput.gain.value = effects
        },
        destroy() {
            stop()
            musicOutput.disconnect()
            clipOutput.disconnect()
        },
    }
}
