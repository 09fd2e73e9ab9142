import type { Page } from '@playwright/test'
import { PNG } from 'pngjs'
import { check, control, stage, test } from './app-support.ts'
import { advanceTo, render, useSteppedClock } from '../src/testing-api/playwright.ts'

test.use({ viewport: { width: 640, height: 360 } })

const picture = async (page: Page): Promise<PNG> => {
    await render(page)
    return PNG.sync.read(await stage(page).screenshot())
}

const differingPixels = (a: PNG, b: PNG): number => {
    let count = 0
    for (let at = 0; at < a.data.length; at += 4)
        if (a.data.readUInt32BE(at) !== b.data.readUInt32BE(at)) count++
    return count
}

const quit = async (page: Page): Promise<void> => {
    await page.keyboard.press('Escape')
    await control(page, 'Quit').click()
}

for (const level of ['paper-lanterns', 'neon-harbour']) {
    test(`${level} opens in all four modes from its page`, async ({ page, site }) => {
        await useSteppedClock(page)
        await page.goto(`${site}#/level/served/${level}`)

        await test.step('play', async () => {
            await control(page, 'Play').click()
            await advanceTo(page, -1)
            const empty = await picture(page)
            await advanceTo(page, 12)
            check(differingPixels(empty, await picture(page))).toBeGreaterThan(300)
            await quit(page)
        })

        await test.step('watch', async () => {
            await control(page, 'Watch').click()
            await advanceTo(page, 0)
            await control(page, /^Pause/).click()
            const seek = page.getByRole('slider', { name: 'Seek' })
            await seek.fill('20')
            const first = await picture(page)
            await seek.fill('40')
            check(differingPixels(first, await picture(page))).toBeGreaterThan(300)
            await seek.fill('20')
            await check(seek).toHaveAttribute('aria-valuetext', /^0:20/)
            await quit(page)
        })

        await test.step('preview', async () => {
            await control(page, 'Preview').click()
            await check(control(page, /^Zoom in/)).toBeVisible()
            const start = await picture(page)
            await stage(page).hover()
            await page.mouse.wheel(0, 200)
            await check
                .poll(async () => differingPixels(start, await picture(page)))
                .toBeGreaterThan(300)
            await page.goBack()
        })

        await test.step('tutorial', async () => {
            await control(page, 'Tutorial').click()
            await advanceTo(page, 0.5)
            const first = await picture(page)
            await control(page, 'Next').click()
            await advanceTo(page, 1)
            check(differingPixels(first, await picture(page))).toBeGreaterThan(300)
            await quit(page)
            await check(control(page, 'Options')).toBeVisible()
        })
    })
}
