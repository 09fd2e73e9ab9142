import { type Project, StandardEffect } from 'judgeline/script'
import { decay, filter, gate, noise, sample, tau } from '../../music/signal.ts'
import { encodeWav } from '../../music/wav.ts'

// The hits are brief and have no clear pitch, so that they suit a song in any key.

const hit = (hertz: number, ring: number, peak: number) => (): Uint8Array => {
    const [hiss, band] = [noise(7), filter('band', 0.7)]
    const samples = sample(ring * 6, (t) => {
        const click = band(hiss(), hertz * 2.4) * decay(t, ring)
        const chime = Math.sin(tau * hertz * t) + 0.6 * Math.sin(tau * hertz * 2.76 * t)
        const thump = Math.sin(tau * (220 * t + 2 * (1 - decay(t, 0.004))))
        const body = 0.4 * chime * decay(t, ring * 0.6) + 0.5 * thump * decay(t, 0.012)
        return (click + body) * gate(t, 0.0004, ring * 5, ring)
    })
    return encodeWav([samples], peak)
}

const swish = (top: number, peak: number) => (): Uint8Array => {
    const [hiss, band] = [noise(8), filter('band', 0.35)]
    const samples = sample(0.22, (t) => {
        const air = band(hiss(), top * (1 - 0.75 * decay(t, 0.05))) * decay(t, 0.06)
        const click = Math.sin(tau * 1900 * t) * decay(t, 0.008)
        return (air + click) * gate(t, 0.0004, 0.17, 0.05)
    })
    return encodeWav([samples], peak)
}

/** Every part makes whole cycles in the clip's one second, so the loop has no seam. */
const shimmer = (): Uint8Array => {
    const partials = Array.from({ length: 24 }, (_, i) => Math.round(2900 * 1.037 ** i))
    const samples = sample(1, (t) => {
        const sum = partials.reduce((total, hertz) => total + Math.sin(tau * hertz * t + hertz), 0)
        return sum * (0.7 + 0.3 * Math.sin(tau * 12 * t))
    })
    return encodeWav([samples], 0.09)
}

export const effect: Project['effect'] = {
    name: 'starlane',
    title: 'Starlane',
    clips: {
        [StandardEffect.Perfect]: hit(2100, 0.024, 0.55),
        [StandardEffect.Great]: hit(1500, 0.018, 0.45),
        [StandardEffect.Good]: hit(900, 0.014, 0.4),
        [StandardEffect.Stage]: hit(500, 0.008, 0.18),
        [StandardEffect.PerfectAlternative]: swish(7500, 0.55),
        [StandardEffect.GreatAlternative]: swish(5000, 0.45),
        [StandardEffect.GoodAlternative]: swish(3000, 0.4),
        [StandardEffect.Hold]: shimmer,
    },
}
