import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import AxeBuilder from '@axe-core/playwright'
import { PNG } from 'pngjs'
// The built entries, as an author has them.
import { expect, loadLevel, playTouches, test } from 'judgeline/playwright'
import { startPlay } from 'judgeline/testing'
import { cliPath } from './support/serve.ts'

test.use({ viewport: { width: 480, height: 270 }, hasTouch: true })

const oneLane = 'src/testing-api/one-lane.fixture.ts'
const tapAt = (t: number) => ({ points: [t, t + 0.04].map((time) => ({ t: time, x: 0, y: -0.6 })) })
const command = (...args: string[]) =>
    spawnSync(process.execPath, [cliPath, ...args], { encoding: 'utf8' })

/** The colour at a place in screen units. */
const colorAt = (png: Buffer, x: number, y: number) => {
    const { width, height, data } = PNG.sync.read(png)
    const at =
        4 * (Math.round(((1 - y) * height) / 2) * width + Math.round((width + x * height) / 2))
    return [...data.subarray(at, at + 3)]
}

test('screenshots show a note where it is at each level time', async ({ judgeline }) => {
    const touches = { version: 1 as const, touches: [tapAt(1.02)] }
    const stage = await judgeline.open(await loadLevel(oneLane), { touches })
    // The first note is at y = 0.4 - time.
    const [before, high, low] = [
        await stage.screenshot({ at: -1 }),
        await stage.screenshot({ at: 0.1 }),
        await stage.screenshot({ at: 0.6 }),
    ]
    expect(await stage.time()).toBe(0.6)
    expect(colorAt(high, 0, 0.3)).not.toEqual(colorAt(before, 0, 0.3))
    expect(colorAt(low, 0, 0.3)).toEqual(colorAt(before, 0, 0.3))
    expect(colorAt(low, 0, -0.2)).not.toEqual(colorAt(before, 0, -0.2))
    await expect(stage.advanceTo(0)).rejects.toThrow('Cannot go back')
    expect(await stage.finish()).toMatchObject({ perfect: 1, miss: 1 })
})

test('without touches, the stage takes real ones', async ({ judgeline, page }) => {
    const stage = await judgeline.open(await loadLevel(oneLane))
    await playTouches(page, { touches: [tapAt(1), tapAt(2.03)] })
    expect((await stage.finish()).grade).toBe('allPerfect')
    expect((await stage.notes())[1]!.accuracy).toBeCloseTo(0.03, 4)
})

test('the bot plays a compiled engine in the browser as it does in Node', async ({ judgeline }) => {
    const notes = [1, 2, 3].map((beat) => ({
        archetype: beat === 2 ? 'FlickNote' : 'TapNote',
        data: { '#BEAT': beat, lane: beat },
    }))
    const data = [{ archetype: 'Initialization' }, { archetype: 'Stage' }, ...notes]
    const level = await loadLevel('node_modules/sonolus-bandori-engine/dist', { data })
    const options = { '#MIRROR': true }
    const stage = await judgeline.open(level, { touches: 'bot', options })
    const play = await startPlay(level, { options })
    await play.useBot()
    play.runToEnd()
    expect(await stage.finish()).toEqual({ ...play.result, grade: 'allPerfect' })

    const watch = await judgeline.open(level, { mode: 'watch' })
    await watch.advanceTo(2.5)
    expect(await watch.notes()).toHaveLength(2)
    await watch.advanceTo(1.5)
    expect(await watch.notes()).toHaveLength(1)
})

test('screenshot saves a frame of each mode', () => {
    const pictures = ['play', 'watch', 'preview', 'tutorial'].map((mode) => {
        const path = test.info().outputPath(`${mode}.png`)
        const flags = ['--level', 'first-light', '--mode', mode, '--time', '6', '--size', '320x200']
        expect(command('screenshot', ...flags, '--out', path)).toMatchObject({
            status: 0,
            stdout: `${path}\n`,
        })
        const { width, height, data } = PNG.sync.read(readFileSync(path))
        expect([width, height]).toEqual([320, 200])
        expect(new Set(new Uint32Array(Uint8Array.from(data).buffer)).size).toBeGreaterThan(100)
        return data.toString('base64')
    })
    expect(new Set(pictures).size).toBe(4)
})

test('the HTML report stands alone, fits a phone and is accessible', async ({ page }) => {
    const path = test.info().outputPath('report.html')
    expect(
        command('test', '--level', 'paper-lanterns', '--pass', 'bot,preview', '--html', path)
            .status,
    ).toBe(0)
    const requests: string[] = []
    page.on('request', (request) => requests.push(request.url()))
    await page.setViewportSize({ width: 360, height: 740 })
    await page.goto(pathToFileURL(path).href)

    await expect(page.getByRole('heading', { level: 1 })).toHaveText('1 level passed')
    await expect(page.getByRole('heading', { level: 3 })).toContainText([
        'Findings',
        'Notes',
        'Buckets',
        'Frame cost',
    ])
    await expect(page.locator('.finding img').first()).toHaveJSProperty('naturalWidth', 640)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
    expect(requests).toEqual([pathToFileURL(path).href])
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([])
})
