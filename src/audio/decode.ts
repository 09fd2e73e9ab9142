import type { Level, Media } from '../content/level.ts'

/** A level's sounds, less those that this browser cannot decode. */
export type Sounds = {
    level: Level
    music: AudioBuffer | undefined
    /** The keys are the clips' names. */
    clips: ReadonlyMap<string, AudioBuffer>
}

/** Some tools write a WAV header with no samples for "no music". It has at most this many bytes. */
const emptyFileSize = 64

export const decode = async (
    context: BaseAudioContext,
    { label, bytes }: Media,
    warn: (message: string) => void,
): Promise<AudioBuffer | undefined> => {
    if (bytes.length <= emptyFileSize) return undefined
    try {
        // Decoding detaches the buffer, so it is given a copy.
        return await context.decodeAudioData(new Uint8Array(bytes).buffer)
    } catch {
        warn(`${label}: this browser cannot decode the sound, so the level plays without it`)
        return undefined
    }
}

const decodeClips = async (
    context: AudioContext,
    clips: ReadonlyMap<string, Media>,
    warn: (message: string) => void,
): Promise<Map<string, AudioBuffer>> => {
    const decoded = new Map<string, AudioBuffer>()
    await Promise.all(
        [...clips].map(async ([name, media]) => {
            const buffer = await decode(context, media, warn)
            if (buffer) decoded.set(name, buffer)
        }),
    )
    return decoded
}

/** Reuses whatever `previous` has already decoded of the same files. */
export const decodeSounds = async (
    context: AudioContext,
    level: Level,
    previous: Sounds | undefined,
    warn: (message: string) => void,
): Promise<Sounds> => {
    const [music, clips] = await Promise.all([
        previous && previous.level.music === level.music
            ? previous.music
            : level.music && decode(context, level.music, warn),
        previous?.level.effect === level.effect
            ? previous.clips
            : decodeClips(context, level.effect.clips, warn),
    ])
    return { level, music, clips }
}
