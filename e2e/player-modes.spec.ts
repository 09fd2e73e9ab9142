import { readFile } from 'node:fs/promises'
import AxeBuilder from '@axe-core/playwright'
import { expect, type Page, test } from '@playwright/test'
import { PNG } from 'pngjs'
import { npmEngineLevels } from '../levels/index.ts'
import type { Options } from './player-harness.ts'
import { levelFor, openPage, pack } from './player-page.ts'
import { advanceTo, useSteppedClock } from '../src/testing-api/playwright.ts'

test.use({ viewport: { width: 640, height: 360 }, hasTouch: true })

const open = async (page: Page, engine: string, options: Options) => {
    const { data } = npmEngineLevels.find((level) => level.engine === engine)!
    await useSteppedClock(page)
    await openPage(page, { 'level.scp': await pack(await levelFor(engine, data)) })
    await page.evaluate((given) => harness.open('level.scp', given), options)
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const time = (page: Page) => page.evaluate(() => harness.player.time)
const combo = (page: Page) => page.evaluate(() => harness.player.session.frame.standing.combo)

test('watch has a transport that works by pointer and by key', async ({ page }) => {
    await open(page, 'pjsekai', { mode: 'watch' })
    await button(page, 'Play').click()
    await advanceTo(page, 20.001)
    const comboAt20 = await combo(page)
    expect(comboAt20).toBeGreaterThan(10)

    await page.keyboard.press('Space')
    await button(page, 'Next frame').click()
    await page.keyboard.press('Period')
    await button(page, 'Previous frame').click()
    expect(await time(page)).toBeCloseTo(20 + 1 / 60, 6)
    await page.keyboard.press('Comma')
    await page.keyboard.press('ArrowLeft')
    expect(await combo(page)).toBeLessThan(comboAt20)
    await page.keyboard.press('KeyL')
    await page.keyboard.press('ArrowRight')
    expect([await time(page), await combo(page)]).toEqual([expect.closeTo(20, 6), comboAt20])

    await button(page, 'Set loop end').click()
    await page.keyboard.press('KeyK')
    await advanceTo(page, 21)
    expect(await time(page)).toBeCloseTo(15, 6)
    await button(page, 'Clear loop').click()
    await page.keyboard.press('Minus')
    await expect(page.getByLabel('Speed')).toHaveValue('0.75')

    await page.getByRole('slider', { name: 'Seek' }).click()
    const middle = await page.evaluate(() => {
        const { session } = harness.player
        return session.mode === 'watch' ? (session.startTime + session.endTime) / 2 : Number.NaN
    })
    expect(Math.abs((await time(page)) - middle)).toBeLessThan(0.3)
    expect((await new AxeBuilder({ page }).include('.judgeline').analyze()).violations).toEqual([])

    await advanceTo(page, 1e4)
    expect(await page.evaluate(() => harness.outcome!.result.grade)).toBe('allPerfect')
})

test('watch shows the fingers of a replay, and refits to a new size in place', async ({ page }) => {
    const points = [5, 6].map((t) => ({ t, x: 0.5, y: -0.5 }))
    await open(page, 'bandori', { script: { version: 1, touches: [{ points }] } })
    await button(page, 'Play').click()
    await advanceTo(page, 1e4)
    const fingers = await page.evaluate(async () => {
        const { replay } = harness.outcome!
        await harness.open(harness.player.session.level, { mode: 'watch', replay })
        let seen
        harness.player.on('frame', (step) => (seen = step.fingers))
        harness.player.seek(5.5)
        return seen
    })
    expect(fingers).toMatchObject([{ x: expect.closeTo(0.5), y: expect.closeTo(-0.5) }])
    await page.setViewportSize({ width: 720, height: 360 })
    await page.waitForFunction(() => harness.player.session.conditions.aspect === 2)
    expect(await time(page)).toBe(5.5)
})

test('a preview moves by wheel, drag, pinch and key, and saves as a PNG', async ({ page }) => {
    await open(page, 'bandori', { mode: 'preview' })
    const slider = page.getByRole('slider')
    const read = (name: 'value' | 'max') =>
        slider.evaluate((input: HTMLInputElement, key) => Number(input[key]), name)
    await page.mouse.move(400, 150)
    await page.mouse.wheel(0, 180)
    await expect.poll(() => read('value')).toBeCloseTo(1)
    await page.mouse.down()
    await page.mouse.move(220, 150, { steps: 3 })
    await page.mouse.up()
    expect(await read('value')).toBeCloseTo(2)

    const end = await read('max')
    const cdp = await page.context().newCDPSession(page)
    for (const [type, spread] of [
        ['touchStart', 50],
        ['touchMove', 75],
        ['touchMove', 100],
    ] as const) {
        const touchPoints = [-1, 1].map((id) => ({ id: id + 1, x: 320 + id * spread, y: 150 }))
        await cdp.send('Input.dispatchTouchEvent', { type, touchPoints })
    }
    await cdp.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
    // At twice the size, half as much of the chart is on screen.
    await expect.poll(() => read('max')).toBeCloseTo(end + 16 / 9)
    await page.keyboard.press('Digit0')
    await page.keyboard.press('End')
    expect(await read('value')).toBeCloseTo(end)

    const saving = page.waitForEvent('download')
    await button(page, 'Save as PNG').click()
    const { width, height } = PNG.sync.read(await readFile(await (await saving).path()))
    expect(width / height).toBeCloseTo((end + 32 / 9) / 2, 1)
})

test('a tutorial goes forwards and back', async ({ page }) => {
    await open(page, 'bandori', { mode: 'tutorial' })
    await button(page, 'Play').click()
    await button(page, 'Next').click()
    await advanceTo(page, 3.2)
    await expect(page.getByRole('status')).toHaveText(/flick/i)
    await page.keyboard.press('ArrowLeft')
    await advanceTo(page, 6.4)
    await expect(page.getByRole('status')).toHaveText('Tap')
})
