import { Howler } from 'howler'
import { connectSource } from './source.ts'

/** Makes a short fading tone. Its sharp start is easy to place in time. */
const synthesise = (context: AudioContext, seconds: number): AudioBuffer => {
    const { sampleRate } = context
    const buffer = context.createBuffer(1, Math.round(seconds * sampleRate), sampleRate)
    const samples = buffer.getChannelData(0)
    for (let index = 0; index < Math.min(samples.length, sampleRate * 0.08); index++) {
        const time = index / sampleRate
        samples[index] = 0.8 * Math.sin(2 * Math.PI * 1500 * time) * Math.exp(-time * 90)
    }
    return buffer
}

/** Clicks every `period` seconds from the context time `first`. Returns a function that stops. */
export const startClicks = (context: AudioContext, first: number, period: number): (() => void) => {
    const source = connectSource(context, synthesise(context, period), Howler.masterGain)
    source.loop = true
    source.start(first)
    return () => {
        source.stop()
        source.disconnect()
    }
}
