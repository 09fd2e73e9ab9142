import { decay, filter, gate, noise, sample, sawtooth, tau } from './signal.ts'

type Voice = (hertz: number, seconds: number) => Float32Array

/**
 * `pan` runs from -1 to 1, and `echo` is the share that is sent to the effects. An instrument with
 * `duck` is turned down whenever the kick drum sounds.
 */
type Instrument = { voice: Voice; gain: number; pan?: number; echo?: number; duck?: boolean }

const cymbal =
    (ring: number, cutoff: number): Voice =>
    () => {
        const [hiss, high] = [noise(3), filter('high')]
        const end = ring * 5
        return sample(end, (t) => high(hiss(), cutoff) * decay(t, ring) * (1 - t / end))
    }

const kick: Voice = () =>
    sample(0.3, (t) => {
        const phase = 50 * t + 3.4 * (1 - decay(t, 0.02))
        return Math.tanh(1.8 * Math.sin(tau * phase) * decay(t, 0.1)) * gate(t, 0.0005, 0.2, 0.1)
    })

const snare: Voice = () => {
    const [hiss, band] = [noise(2), filter('band', 1.6)]
    return sample(0.26, (t) => {
        const body = 0.6 * Math.sin(tau * 190 * t) * decay(t, 0.035)
        return (body + 2.2 * band(hiss(), 2600) * decay(t, 0.06)) * gate(t, 0.0005, 0.2, 0.06)
    })
}

const sweep: Voice = (_, seconds) => {
    const [hiss, band] = [noise(4), filter('band', 0.6)]
    return sample(seconds, (t) => {
        const share = t / seconds
        return band(hiss(), 400 * 16 ** share) * share ** 2 * gate(t, 0.01, seconds - 0.02, 0.02)
    })
}

const bass: Voice = (hertz, seconds) => {
    const [saw, low] = [sawtooth(hertz), filter('low', 0.8)]
    return sample(seconds, (t) => {
        const growl = low(saw(), 380 + 1400 * decay(t, 0.08))
        return (growl - 0.6 * Math.sin(tau * hertz * t)) * gate(t, 0.004, seconds - 0.04, 0.03)
    })
}

/** Mixes three slightly detuned sawtooths, through a low-pass filter that closes over time. */
const ensemble =
    (attack: number, release: number, cutoff: number, bite: number, vibrato = 0): Voice =>
    (hertz, seconds) => {
        const [a, b, c] = [sawtooth(hertz), sawtooth(hertz, 0.31), sawtooth(hertz, 0.77)]
        const low = filter('low')
        return sample(seconds + release, (t) => {
            const bend = vibrato ? 1 + vibrato * Math.min(1, t * 2) * Math.sin(tau * 5.5 * t) : 1
            const mix = a(bend) + 0.6 * (b(bend * 1.005) + c(bend * 0.995))
            const onset = decay(t, 0.12)
            const level = (0.7 + 0.3 * onset) * gate(t, attack, seconds - 0.02, release)
            return low(mix, cutoff + bite * onset) * level
        })
    }

/** One sine modulates another's phase by a fading amount, which gives a struck, glassy tone. */
const struck =
    (ratio: number, ring: number): Voice =>
    (hertz, seconds) =>
        sample(seconds + 0.2, (t) => {
            const strike = (0.35 + 1.6 * decay(t, 0.07)) * Math.sin(tau * hertz * ratio * t)
            const tone = Math.sin(tau * hertz * t + strike)
            return tone * decay(t, ring) * gate(t, 0.002, seconds, 0.2)
        })

const leads = {
    bell: { voice: struck(2, 0.7), gain: 0.3, echo: 0.5 },
    keys: { voice: struck(1, 0.9), gain: 0.32, echo: 0.45 },
    saw: { voice: ensemble(0.005, 0.07, 2600, 3000, 0.006), gain: 0.23, echo: 0.45 },
} satisfies Record<string, Instrument>

const band = {
    kick: { voice: kick, gain: 0.5 },
    snare: { voice: snare, gain: 0.36, echo: 0.1 },
    hat: { voice: cymbal(0.014, 7000), gain: 0.2, pan: 0.3 },
    openHat: { voice: cymbal(0.05, 6500), gain: 0.16, pan: -0.3 },
    crash: { voice: cymbal(0.5, 4500), gain: 0.14, echo: 0.3 },
    sweep: { voice: sweep, gain: 0.2, echo: 0.5 },
    bass: { voice: bass, gain: 0.19, duck: true },
    pad: { voice: ensemble(0.12, 0.25, 1100, 0), gain: 0.06, pan: -0.3, echo: 0.5, duck: true },
    stab: { voice: ensemble(0.004, 0.06, 1300, 3000), gain: 0.06, pan: 0.2, echo: 0.3, duck: true },
    arpeggio: { voice: struck(3, 0.11), gain: 0.085, pan: 0.45, echo: 0.7, duck: true },
} satisfies Record<string, Instrument>

export type LeadName = keyof typeof leads
export type InstrumentName = LeadName | keyof typeof band

export const instruments: Record<InstrumentName, Instrument> = { ...leads, ...band }
