import { arrange } from './arrange.ts'
import { instruments } from './instruments.ts'
import { hertzOf, sampleRate } from './signal.ts'
import { secondsAt, type Song, temposOf } from './song.ts'
import { encodeWav } from './wav.ts'

const tailSeconds = 1.5
const duckSeconds = 0.2

/** Adds an echo of `input` to `output`, from a delay line that loses treble with each repeat. */
const addEcho = (
    input: Float32Array,
    output: Float32Array,
    seconds: number,
    feedback: number,
    gain: number,
): void => {
    const loop = new Float32Array(Math.round(seconds * sampleRate))
    let dulled = 0
    for (let i = 0, at = 0; i < input.length; i++, at = at + 1 === loop.length ? 0 : at + 1) {
        dulled += 0.6 * (loop[at]! - dulled)
        loop[at] = input[i]! + dulled * feedback
        output[i]! += dulled * gain
    }
}

const addScaled = (from: Float32Array, to: Float32Array, start: number, gain: number): void => {
    const count = Math.min(from.length, to.length - start)
    for (let i = 0; i < count; i++) to[start + i]! += from[i]! * gain
}

/** Renders a song to a stereo WAV file, with beat 0 at its first sample. */
export const renderSong = (song: Song): Uint8Array => {
    const sounds = arrange(song)
    const tempos = temposOf(song)
    const sampleAt = (beat: number): number => Math.round(secondsAt(tempos, beat) * sampleRate)
    const lastBeat = Math.max(...sounds.map(({ beat, beats }) => beat + beats))
    const length = sampleAt(lastBeat) + tailSeconds * sampleRate
    const track = (): Float32Array => new Float32Array(length)
    const [left, right, send, ducking] = [track(), track(), track(), track().fill(1)]

    const dip = Float32Array.from({ length: duckSeconds * sampleRate }, (_, i) => {
        const time = i / sampleRate
        return Math.min(1, time / 0.005) * (1 - time / duckSeconds) ** 2
    })
    for (const { instrument, beat } of sounds)
        if (instrument === 'kick') addScaled(dip, ducking, sampleAt(beat), -0.7)

    // Songs repeat themselves, so few of their sounds need synthesising.
    const takes = new Map<string, Float32Array>()
    for (const { instrument, beat, beats, pitch, level } of sounds) {
        const { voice, gain, pan = 0, echo = 0, duck } = instruments[instrument]
        const start = sampleAt(beat)
        const seconds = (beats * 60) / tempos.findLast((tempo) => tempo.beat <= beat)!.bpm
        const key = `${instrument} ${pitch} ${seconds}`
        if (!takes.has(key)) takes.set(key, voice(hertzOf(pitch), seconds))
        const take = takes.get(key)!
        const count = Math.min(take.length, length - start)
        for (let i = 0, at = start; i < count; i++, at++) {
            const value = take[i]! * gain * level * (duck ? ducking[at]! : 1)
            left[at]! += value * (1 - pan)
            right[at]! += value * (1 + pan)
            send[at]! += value * echo
        }
    }

    for (const [side, channel] of [left, right].entries()) {
        addEcho(send, channel, ((side ? 0.5 : 0.75) * 60) / song.bpm, 0.3, 0.35)
        for (const seconds of [0.0431, 0.0557, 0.0673, 0.0797])
            addEcho(send, channel, seconds + side * 0.0031, 0.76, 0.12)
        for (let i = 0; i < length; i++) {
            const fade = Math.min(1, (length - i) / sampleRate)
            // This rounds off the peaks, because clipping them would crackle.
            channel[i] = (fade * channel[i]!) / Math.sqrt(1 + 0.5 * channel[i]! ** 2)
        }
    }
    return encodeWav([left, right], 0.85)
}
