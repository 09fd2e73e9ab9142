import { sampleRate } from './signal.ts'

/** Encodes 16-bit PCM, scaled so that the loudest sample is `peak`. */
export const encodeWav = (channels: readonly Float32Array[], peak: number): Uint8Array => {
    const frameSize = channels.length * 2
    const dataSize = channels[0]!.length * frameSize
    const bytes = new Uint8Array(44 + dataSize)
    const view = new DataView(bytes.buffer)
    bytes.set(new TextEncoder().encode('RIFF\0\0\0\0WAVEfmt '))
    view.setUint32(4, 36 + dataSize, true)
    view.setUint32(16, 16, true)
    view.setUint16(20, 1, true)
    view.setUint16(22, channels.length, true)
    view.setUint32(24, sampleRate, true)
    view.setUint32(28, sampleRate * frameSize, true)
    view.setUint16(32, frameSize, true)
    view.setUint16(34, 16, true)
    bytes.set(new TextEncoder().encode('data'), 36)
    view.setUint32(40, dataSize, true)

    let loudest = 1e-9
    for (const samples of channels)
        for (let i = 0; i < samples.length; i++) loudest = Math.max(loudest, Math.abs(samples[i]!))
    const scale = (32_767 * peak) / loudest
    for (const [channel, samples] of channels.entries())
        for (let i = 0; i < samples.length; i++)
            view.setInt16(44 + i * frameSize + channel * 2, Math.round(samples[i]! * scale), true)
    return bytes
}
