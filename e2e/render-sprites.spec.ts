import { expect, test } from '@playwright/test'
import { CurvedEdge } from '../src/runtime/frame.ts'
import { particle, rect, sprite, steady, unchanged } from './render-scenes.ts'
import { distance, expectColor, ramp, useHarness } from './render-support.ts'

const { draw } = useHarness()

const black = [0, 0, 0]
const red = [255, 0, 0]
const green = [0, 255, 0]

/** Compares every pixel with the ramp at `share(x, y)`, but for those on the quad's edge. */
const expectRamp = (picture, share) => {
    let inside = 0
    let worst = 0
    for (const { x, y, color } of picture.points()) {
        const [u, v] = share(x, y)
        const margin = Math.min(u, v, 1 - u, 1 - v)
        if (!(Math.abs(margin) > 0.01)) continue
        if (margin > 0) inside++
        worst = Math.max(worst, distance(color, margin > 0 ? ramp(u, v) : black))
    }
    expect(inside).toBeGreaterThan(1000)
    expect(worst).toBeLessThanOrEqual(2)
}

test('each z value outranks those after it, and ties keep call order', async () => {
    const pairs = [
        [
            [1, -9, -9, -9],
            [-1, 9, 9, 9],
        ],
        [
            [5, 0.5, -9, -9],
            [5, 0.25, 9, 9],
        ],
        [
            [5, 5, -1, -9],
            [5, 5, -2, 9],
        ],
        [
            [5, 5, 5, 1e-9],
            [5, 5, 5, 0],
        ],
        [
            [5, 5, 5, 5],
            [5, 5, 5, 5],
        ],
    ]
    const draws = pairs.flatMap(([greenZ, redZ], column) => {
        const quad = rect(-1 + 0.4 * column, -1, -0.6 + 0.4 * column, 1)
        return [
            { sprite: sprite.green, quad, z: greenZ },
            { sprite: sprite.red, quad, z: redZ },
        ]
    })
    const picture = await draw({ frame: { draws } })
    expect([-0.8, -0.4, 0, 0.4, 0.8].map((x) => picture.at(x, 0))).toEqual([
        green,
        green,
        green,
        green,
        red,
    ])
})

test('alpha blends over what lies behind, and is clamped', async () => {
    const draws = [
        { sprite: sprite.red, alpha: 0.5 },
        { sprite: sprite.green, alpha: 0.25, z: [1], quad: rect(0, -1, 1, 0) },
        { sprite: sprite.green, alpha: 7, z: [1], quad: rect(0, 0, 1, 1) },
        { sprite: sprite.green, alpha: -1, z: [1], quad: rect(-1, 0, 0, 1) },
    ]
    const picture = await draw({ color: '#00f', frame: { draws } })
    expectColor(picture.at(-0.5, 0.5), [127.5, 0, 127.5])
    expectColor(picture.at(0.5, -0.5), [95.6, 63.8, 95.6])
    expectColor(picture.at(0.5, 0.5), green)
})

test.describe('a trapezoid whose top is a quarter of its base', () => {
    const frame = { draws: [{ sprite: sprite.ramp, quad: [-1, -1, -0.25, 1, 0.25, 1, 1, -1] }] }
    const across = (x, y) => (1 + x / (0.625 - 0.375 * y)) / 2
    const bilinear = (x, y) => [across(x, y), (y + 1) / 2]
    // The far edge is four times as far away, and 1/depth is linear on screen.
    const projective = (x, y) => [across(x, y), (y + 1) / (y + 1 + 4 * (1 - y))]

    for (const [engineMode, userMode, share] of [
        ['standard', 'lightweight', bilinear],
        ['lightweight', 'standard', projective],
        ['default', 'standard', bilinear],
        [undefined, undefined, projective],
    ]) {
        test(`is ${share.name} for engine mode ${engineMode} and user mode ${userMode}`, async () =>
            expectRamp(await draw({ engineMode, userMode, frame }), share))
    }
})

test('a triangle, which has no projective map, is bilinear in lightweight mode', async () => {
    const frame = { draws: [{ sprite: sprite.ramp, quad: [0, -1, -1, 1, 1, 1, 0, -1] }] }
    expectRamp(await draw({ frame }), (x, y) => [0.5 + x / (y + 1), (y + 1) / 2])
})

test('a crossed quad is an hourglass', async () => {
    const frame = { draws: [{ sprite: sprite.ramp, quad: [-1, -1, 1, 1, -1, 1, 1, -1] }] }
    expectRamp(await draw({ frame }), (x, y) => [(1 - x / y) / 2, (y + 1) / 2])
})

test('a quad with no parallel edges is bilinear', async () => {
    const quad = [-0.9, -0.6, -0.4, 0.5, 0.9, 0.9, 0.5, -0.9]
    const room = { width: 400, height: 400 }
    const picture = await draw({
        engineMode: 'standard',
        room,
        frame: { draws: [{ sprite: 0, quad }] },
    })
    for (const [u, v] of [
        [0.1, 0.1],
        [0.5, 0.5],
        [0.8, 0.3],
        [0.2, 0.9],
    ]) {
        const weights = [(1 - u) * (1 - v), (1 - u) * v, u * v, u * (1 - v)]
        const mix = (axis) =>
            weights.reduce((sum, weight, corner) => sum + weight * quad[2 * corner + axis], 0)
        expectColor(picture.at(mix(0), mix(1)), ramp(u, v))
    }
})

test('a stretched sprite takes no colour from its neighbours in the atlas', async () => {
    const picture = await draw({ frame: { draws: [{ sprite: sprite.green }] } })
    expect(new Set([...picture.points()].map(({ color }) => String(color)))).toEqual(
        new Set(['0,255,0']),
    )
})

test('the skin chooses between smooth and blocky filtering', async () => {
    // A red texel and a green one span the screen.
    const skin = (interpolation) => ({
        interpolation,
        sprites: [{ name: 'ramp', x: 257, y: 0, w: 2, h: 2, transform: unchanged }],
    })
    const frame = { draws: [{ sprite: sprite.ramp }] }
    expectColor((await draw({ skin: skin(false), frame })).at(0.25, 0), green)
    expectColor((await draw({ skin: skin(true), frame })).at(0.25, 0), [63.75, 191.25, 0])
})

test("the sprite's transform comes before the matrix, which may mirror", async () => {
    const skinTransform = [0.5, 0, 0, 0.5, 0, -1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    const picture = await draw({
        frame: { skinTransform, draws: [{ sprite: sprite.mirrored }] },
    })
    expectRamp(picture, (x, y) => [1 - x, (1 - y) / 2])
})

test('curved edges follow their parabolas, each strip with its slice of the sprite', async () => {
    const bend = (t) => 0.5 * (1 - t * t)
    const sides = {
        sprite: 0,
        quad: rect(-1, -1, 0, 1),
        curve: [CurvedEdge.leftRight, 64, 1, 0, 3, 0],
    }
    expectRamp(await draw({ frame: { draws: [sides] } }), (x, y) => [x + 1 - bend(y), (y + 1) / 2])

    const top = { sprite: 0, quad: rect(-1, -1, 1, 0), curve: [CurvedEdge.top, 128, 0, 3] }
    expectRamp(await draw({ frame: { draws: [top] } }), (x, y) => [
        (x + 1) / 2,
        (y + 1) / (1 + bend(x)),
    ])
})

test('particles cover sprites, tinted, eased and moved by their own matrix', async () => {
    const x = { from: { c: -1 }, to: { c: 1 }, ease: 'inQuad' }
    const shape = { x, w: steady(0.25), h: steady(0.25), a: steady(0.5), color: '#ff8000' }
    const picture = await draw({
        groups: [{ count: 1, particles: [particle(shape)] }],
        frame: {
            time: 2,
            effects: [{ start: 1, duration: 2 }],
            draws: [{ sprite: sprite.blue, z: [1e9] }],
            particleTransform: [1, 0, 0, 0, 0, 1, 0, 0.5, 0, 0, 1, 0, 0, 0, 0, 1],
        },
        room: { width: 200, height: 200 },
    })
    expectColor(picture.at(-0.5, 0.5), [127.5, 64, 127.5])
    const { left, right, bottom, top } = picture.bounds(([r]) => r > 60)
    expect([left, right, bottom, top]).toEqual(
        [-0.745, -0.255, 0.255, 0.745].map((n) => expect.closeTo(n)),
    )
})

test('a particle is two affine triangles, split from top left to bottom right', async () => {
    const picture = await draw({
        groups: [{ count: 1, particles: [particle({ sprite: sprite.ramp })] }],
        frame: { effects: [{ quad: [-1, -1, -0.2, 1, 0.2, 1, 1, -1] }] },
        room: { width: 400, height: 400 },
    })
    expectColor(picture.at(0.4, 0), ramp(0.5, 0.5), 4)
})

test('the mask covers the background image and the colour around it, but no sprite', async () => {
    const picture = await draw({
        image: 'edge',
        color: '#0f0',
        mask: '#ff000080',
        frame: {
            background: rect(-1, -0.5, 1, 0.5),
            draws: [{ sprite: sprite.blue, quad: rect(-1, -1, 1, -0.8) }],
        },
    })
    expectColor(picture.at(-0.5, 0), [128, 0, 0])
    expectColor(picture.at(0.5, 0), [255, 127, 127])
    expectColor(picture.at(0, 0.8), [128, 127, 0])
    expectColor(picture.at(0, -0.9), [0, 0, 255])
})

test('an image keeps its stored values, whatever colour space its file names', async () => {
    expectColor((await draw({ image: 'withGamma' })).at(0, 0), [64, 64, 64])
})

test('the background is mapped projectively, whatever the render mode', async () => {
    const background = [-1, -1, -0.25, 1, 0.25, 1, 1, -1]
    const picture = await draw({
        image: 'ramp',
        engineMode: 'standard',
        frame: { background },
    })
    expectColor(picture.at(0, 0.01), ramp((0.5 * 264) / 256, 0.2), 4)
})

test('blur spreads an edge as a Gaussian of a tenth of the screen height for each unit', async () => {
    const picture = await draw({
        image: 'edge',
        blur: 0.5,
        room: { width: 400, height: 400 },
    })
    // Sigma is 0.1 screen units.
    for (const [x, share] of [
        [-0.2, 0.023],
        [-0.1, 0.159],
        [0, 0.5],
        [0.1, 0.841],
        [0.99, 1],
    ]) {
        expectColor(picture.at(x, 0.99), [255 * share], 6)
    }
})
