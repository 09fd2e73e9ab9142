import { expect, test, type Page } from '@playwright/test'
import { openHarness } from './support/harness.ts'

type Raw = { width: number; height: number; data: string | Buffer }

/** Pixels, addressed in screen units: y runs from -1 to 1, upwards. */
export const pictureOf = ({ width, height, data }: Raw) => {
    const bytes = typeof data === 'string' ? Buffer.from(data, 'base64') : data
    const pixel = (column, row) => [...bytes.subarray(4 * (row * width + column)).subarray(0, 3)]
    const at = (x, y) =>
        pixel(Math.floor((width + x * height) / 2), Math.floor(((1 - y) * height) / 2))
    const points = function* () {
        for (let row = 0; row < height; row++) {
            for (let column = 0; column < width; column++) {
                const x = (2 * column + 1 - width) / height
                yield { x, y: 1 - (2 * row + 1) / height, color: pixel(column, row) }
            }
        }
    }
    /** The rectangle around the pixels that pass, by default those that are not black. */
    const bounds = (passes = (color) => Math.max(...color) > 60) => {
        const found = [...points()].filter(({ color }) => passes(color))
        if (!found.length) return undefined
        const xs = found.map(({ x }) => x)
        const ys = found.map(({ y }) => y)
        return {
            left: Math.min(...xs),
            right: Math.max(...xs),
            bottom: Math.min(...ys),
            top: Math.max(...ys),
        }
    }
    return { width, height, pixel, at, points, bounds }
}

/** One page for a file's tests. Its dense pixels keep multisampling off on any machine. */
export const useHarness = () => {
    let page: Page
    test.beforeAll(async ({ browser }) => {
        page = await browser.newPage({ deviceScaleFactor: 2 })
        await openHarness(page, 'e2e/render-harness.ts')
    })
    test.afterAll(() => page.close())

    const run = (action, argument?) => page.evaluate(action, argument)
    const draw = async (scene) => pictureOf(await run((each) => harness.draw(each), scene))
    return { run, draw }
}

export const distance = (color, expected) =>
    Math.max(...expected.map((value, channel) => Math.abs(color[channel] - value)))

export const expectColor = (color, expected, tolerance = 2) =>
    expect(distance(color, expected), `${color} should be ${expected}`).toBeLessThanOrEqual(
        tolerance,
    )

/** The colour of the ramp sprite at a share of its width and height. */
export const ramp = (u, v) =>
    [u, v].map((share) => Math.max(0, Math.min(255, 256 * share - 0.5))).concat(0)
