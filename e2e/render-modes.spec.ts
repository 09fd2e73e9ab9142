import { expect, test } from '@playwright/test'
import { PNG } from 'pngjs'
import { box, rect, sprite } from './render-scenes.ts'
import { expectColor, pictureOf, ramp, useHarness } from './render-support.ts'

const { run, draw } = useHarness()
const room = { width: 200, height: 200 }
const red = [255, 0, 0]
const green = [0, 255, 0]
const blue = [0, 0, 255]
const isWhite = (color) => Math.min(...color) > 200
const near = (value, within = 0.03) => expect.closeTo(value, -Math.log10(2 * within))

test('a life bar fills its share, and its value ends at a right-aligned anchor', async () => {
    const picture = await draw({
        room,
        hud: {
            secondaryMetricBar: box({ width: 2, height: 0.2, anchorY: 0.5 }),
            secondaryMetricValue: box({ anchorX: 0.5, anchorY: -0.5, align: 1 }),
        },
        frame: { standing: { life: 500 } },
    })
    // The track runs from -0.81 to 0.968.
    expect(picture.at(0.05, 0.5)[1]).toBeGreaterThan(100)
    expect(picture.at(0.11, 0.5)[1]).toBeLessThan(40)
    expect(picture.bounds(isWhite)).toMatchObject({
        right: near(0.48),
        top: near(-0.356),
        bottom: near(-0.644),
    })
})

test('the judgment is scaled by its tween, in the colour of the last note', async () => {
    const scale = { from: 0, to: 1, duration: 2, ease: 'linear' }
    const alpha = { from: 1, to: 0, duration: 2, ease: 'none' }
    const at = (time) =>
        draw({
            room,
            hud: { judgment: box({ pivotY: 0 }) },
            ui: { judgmentAnimation: { scale, alpha } },
            frame: { time, standing: { last: { judgment: 'miss', accuracy: 0, time: 10 } } },
        })
    const halfway = (await at(11)).bounds(([r, g]) => r > 240 && g < 120)
    expect(halfway).toMatchObject({ bottom: near(0.028), top: near(0.172) })
    expect((await at(12)).bounds()).toBeUndefined()
})

test('a finger is a ring at its position', async () => {
    const fingers = [{ id: 1, st: -1, x: 0.5, y: -0.25, ended: false }]
    const picture = await draw({ room, overlay: { fingers } })
    expect(picture.bounds()).toEqual({
        left: near(0.43),
        right: near(0.57),
        bottom: near(-0.32),
        top: near(-0.18),
    })
})

test('the watch graph shows misses where they fell, and the cursor the time', async () => {
    const picture = await draw({
        room,
        mode: 'watch',
        notes: [
            { judgment: 'miss', time: 25.5 },
            { judgment: 'perfect', time: 50 },
        ],
        hud: {
            progress: box({ width: 2, height: 0.2, anchorY: -0.8 }),
            progressGraph: box({ width: 2 }),
        },
        frame: { time: 75 },
    })
    expect(picture.bounds(([r, g]) => r > 150 && g < 100)).toMatchObject({
        left: near(-0.49),
        top: near(0.168),
    })
    expect(picture.bounds(isWhite)).toMatchObject({ right: near(0.5), top: near(-0.7) })
})

test('the progress bar and graph fade away together', async () => {
    const hud = { progress: box({ width: 2 }), progressGraph: box({ width: 2 }) }
    const notes = [{ judgment: 'miss', time: 50 }]
    const picture = await draw({ mode: 'watch', hud, notes, overlay: { progressAlpha: 0 } })
    expect(picture.bounds()).toBeUndefined()
})

for (const [direction, x, y] of [
    ['leftToRight', 1, 0],
    ['rightToLeft', -1, 0],
    ['bottomToTop', 0, 1],
    ['topToBottom', 0, -1],
]) {
    // Squares 1 and 9 units from the screen edge at which the chart starts.
    const half = x ? 2 : 1
    const square = (distance) => {
        const middle = distance - half
        return rect(x * middle - 0.5, y * middle - 0.5, x * middle + 0.5, y * middle + 0.5)
    }
    const scene = {
        mode: 'preview',
        aspect: 2,
        room,
        canvas: { direction, size: 10 },
        frame: {
            draws: [
                { sprite: sprite.red, quad: square(1) },
                { sprite: sprite.green, quad: square(9) },
            ],
        },
    }

    test(`a preview scrolls, zooms and exports ${direction}`, async () => {
        const picture = await draw({
            ...scene,
            overlay: { view: { scroll: 8.5, pan: 0, zoom: 2 } },
        })
        const middle = 1 - half
        expect(picture.at(x * (middle - 0.9), y * (middle - 0.9))).toEqual(green)
        expect(picture.at(x * (middle + 0.9), y * (middle + 0.9))).toEqual(green)

        const file = await run((each) => harness.exportChart(each), scene)
        const chart = pictureOf(PNG.sync.read(Buffer.from(file, 'base64')))
        expect([chart.width, chart.height]).toEqual(x ? [5400, 1080] : [1080, 2700])
        const along = (share) =>
            chart.pixel(
                Math.floor(chart.width * (0.5 + x * share)),
                Math.floor(chart.height * (0.5 - y * share)),
            )
        expect([-0.449, -0.351, 0.351, 0.449].map(along)).toEqual([red, red, green, green])
        expect(Math.max(...[-0.451, -0.349, 0.349, 0.451].flatMap(along))).toBeLessThan(40)
    })
}

test('a print scrolls with the chart in its colour, and ignores the skin matrix', async () => {
    const print = {
        ...box({ anchorX: 5, width: 1, align: -1, pivotX: 0 }),
        value: 88,
        format: 0,
        decimalPlaces: 0,
        color: 2,
    }
    const picture = await draw({
        room,
        mode: 'preview',
        canvas: { direction: 'leftToRight', size: 10 },
        overlay: { view: { scroll: 5.5, pan: 0, zoom: 1 } },
        frame: { prints: [print], skinTransform: [9, 0, 0, 9, 0, 9, 0, 9, 0, 0, 1, 0, 0, 0, 0, 1] },
    })
    expect(picture.bounds(([r, g]) => g > 200 && r < 130)).toMatchObject({
        left: near(-0.49),
        top: near(0.092),
    })
})

test('a tutorial paints turned icons, and shows its instruction in its box', async () => {
    const paint = { icon: 1, x: 0, y: 0, size: 2, rotation: 90, z: 0, alpha: 1 }
    const arrow = await draw({ room, mode: 'tutorial', frame: { paints: [paint] } })
    // Turned to the left, the head is wider than the tail.
    expect([arrow.at(-0.1, 0.5), arrow.at(0.5, 0.5), arrow.at(0.5, 0)].map(isWhite)).toEqual([
        true,
        false,
        true,
    ])

    const hud = { instruction: box({ width: 1.6, anchorY: 0.5 }) }
    const { left, right, bottom, top } = (
        await draw({ room, hud, mode: 'tutorial', frame: { instruction: 0 } })
    ).bounds()
    expect([(left + right) / 2, (bottom + top) / 2]).toEqual([near(0), near(0.48, 0.05)])
    expect((await draw({ room, hud, mode: 'tutorial' })).bounds()).toBeUndefined()
})

test("a bucket's icon layers its sprites, turns them and uses fallbacks", async () => {
    const part = { x: 0, y: 0, w: 2, h: 2, rotation: 0 }
    const sprites = [
        { ...part, id: sprite.absent, fallbackId: sprite.blue, w: 6 },
        { ...part, id: sprite.ramp, x: 2, rotation: 90 },
        { ...part, id: sprite.absent },
    ]
    const icons = await run((scene) => harness.bucketIcons(scene, 100), {
        buckets: [{ sprites }, { sprites: [] }],
    })
    expect(icons.map(({ width, height }) => [width, height])).toEqual([
        [300, 100],
        [100, 100],
    ])
    const icon = pictureOf(icons[0])
    expect(icon.at(0, 0)).toEqual(blue)
    expectColor(icon.at(1.5, 0.5), ramp(0.75, 0.75), 3)
})
