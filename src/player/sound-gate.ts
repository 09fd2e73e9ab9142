import { wakeAudio } from '../audio/output.ts'

/** Holds a start back until the browser allows sound, or plainly never will. */
export type SoundGate = {
    readonly isOpen: boolean
    /** Asks for sound. If even the user's tap does not bring it, the gate opens to silence. */
    knock(isTapped: boolean): Promise<void>
}

/** In seconds. */
const patience = { untapped: 0.5, tapped: 2 }

export const createSoundGate = (
    context: AudioContext | undefined,
    warn: (message: string) => void,
): SoundGate => {
    let hasGivenUp = false
    return {
        get isOpen() {
            return !context || context.state === 'running' || hasGivenUp
        },
        async knock(isTapped) {
            const isAwake = await wakeAudio(isTapped ? patience.tapped : patience.untapped)
            hasGivenUp = isTapped && !isAwake
            if (hasGivenUp) warn('The browser did not start the sound, so this plays in silence.')
        },
    }
}
