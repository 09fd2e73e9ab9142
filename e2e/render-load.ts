// Hand-made loads for the rendering benchmark, which runs them in a page.
import { frameOf, open } from './render-harness.ts'
import { box, particle, rect, steady } from './render-scenes.ts'

const spark = particle({
    x: { to: { cosr1: 1 }, ease: 'outCubic' },
    y: { to: { sinr1: 1 }, ease: 'outCubic' },
    w: steady(0.05),
    h: steady(0.05),
    r: { from: { r2: 6 } },
    a: { from: { c: 1 }, ease: 'inSine' },
})
const sparksInEffect = 50

const scene = {
    room: { width: 256, height: 256 },
    groups: [{ count: sparksInEffect, particles: [spark] }],
    hud: {
        menu: box({ width: 0.4, background: true }),
        judgment: box(),
        comboValue: box(),
        comboText: box(),
        primaryMetricBar: box({ width: 1, background: true }),
        primaryMetricValue: box(),
        secondaryMetricBar: box({ width: 1, background: true }),
        secondaryMetricValue: box(),
    },
}

let step

export const prepare = async (sprites, particles) => {
    const { canvas, renderer } = await open(scene)
    const gl = canvas.getContext('webgl2')
    const pixel = new Uint8Array(4)
    const draws = Array.from({ length: sprites }, (_, index) => {
        const [x, y] = [Math.sin(index), Math.cos(3 * index)]
        return { sprite: index % 5, quad: rect(x, y, x + 0.01, y + 0.01), z: [index % 7, x] }
    })
    const effects = Array.from({ length: particles / sparksInEffect }, (_, instance) => ({
        instance,
        looped: true,
    }))
    const last = { judgment: 'great', accuracy: 0.05, time: 0 }
    const frame = frameOf({ draws, effects, standing: { combo: 123, arcadeScore: 456_789, last } })

    step = () => {
        frame.time += 1 / 60
        const start = performance.now()
        renderer.render(frame)
        const spent = performance.now() - start
        // Waiting here keeps the rasteriser's time out of the next frame's.
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
        return spent
    }

    // The plain way to do the sort alone, as a yardstick from the same run.
    return Array.from({ length: 21 }, () => {
        const start = performance.now()
        draws.toSorted((a, b) => a.z[0] - b.z[0] || a.z[1] - b.z[1])
        return performance.now() - start
    })
}

export const run = (frames) => Array.from({ length: frames }, step)
