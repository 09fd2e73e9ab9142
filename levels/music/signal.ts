export const sampleRate = 24_000

export const tau = 2 * Math.PI

export const hertzOf = (midi: number): number => 440 * 2 ** ((midi - 69) / 12)

export const sample = (seconds: number, valueAt: (time: number) => number): Float32Array => {
    const samples = new Float32Array(Math.ceil(seconds * sampleRate))
    for (let i = 0; i < samples.length; i++) samples[i] = valueAt(i / sampleRate)
    return samples
}

/** White noise that is the same on every run. */
export const noise = (seed = 1): (() => number) => {
    let state = seed
    return () => {
        state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0
        return state / 2 ** 31
    }
}

/** A sawtooth with its jump rounded off, which keeps high notes from aliasing. */
export const sawtooth = (hertz: number, startPhase = 0): ((bend?: number) => number) => {
    let phase = startPhase
    return (bend = 1) => {
        const step = (hertz * bend) / sampleRate
        phase += step
        if (phase >= 1) phase -= 1
        if (phase < step) return 2 * phase - 1 + (phase / step - 1) ** 2
        if (phase > 1 - step) return 2 * phase - 1 - ((phase - 1) / step + 1) ** 2
        return 2 * phase - 1
    }
}

/** A two-pole state-variable filter, stable however fast its cutoff moves. */
export const filter = (
    pass: 'low' | 'band' | 'high',
    damping = 1.2,
): ((input: number, cutoff: number) => number) => {
    let bandState = 0
    let lowState = 0
    return (input, cutoff) => {
        const gain = Math.tan(Math.PI * Math.min(cutoff / sampleRate, 0.45))
        const band = (bandState + gain * (input - lowState)) / (1 + gain * (gain + damping))
        const low = lowState + gain * band
        bandState = 2 * band - bandState
        lowState = 2 * low - lowState
        return pass === 'low' ? low : pass === 'band' ? band : input - damping * band - low
    }
}

export const decay = (time: number, seconds: number): number => Math.exp(-time / seconds)

/** Fades in over `attack`, and out over `release` from `end`, so that nothing clicks. */
export const gate = (time: number, attack: number, end: number, release: number): number =>
    Math.max(0, Math.min(1, time / attack, 1 - (time - end) / release))
