import { expect, test } from '@playwright/test'
import { npmEngineLevels } from '../levels/index.ts'
import { perfectTouches } from '../levels/perfect-touches.ts'
import { corpusPlays } from '../src/tester/corpus.fixture.ts'
import { runHeadless } from '../src/tester/headless.ts'
import { backendFor } from '../src/vm/backend.ts'
import { levelFor, openPage, pack } from './player-page.ts'
import { advanceTo, useSteppedClock } from '../src/testing-api/playwright.ts'

test.use({ viewport: { width: 320, height: 180 } })

const plays = [
    ...npmEngineLevels.map(({ name, engine, data }) => ({
        name,
        open: () => levelFor(engine, data),
        script: perfectTouches(name as Parameters<typeof perfectTouches>[0]),
    })),
    ...corpusPlays.map(({ name, level, script }) => ({ name, open: level.open, script })),
]

for (const { name, open, script } of plays) {
    test(`${name} gives the same notes in the browser as in Node`, async ({ page }) => {
        const level = await open()
        await useSteppedClock(page)
        await openPage(page, { 'level.scp': await pack(level) })
        // As text, which crosses into the page far faster than objects do.
        await page.evaluate(async (json) => {
            await harness.open('level.scp', { script: JSON.parse(json) })
            harness.player.play()
        }, JSON.stringify(script))
        await advanceTo(page, 1e4)
        const notes = await page.evaluate(() => JSON.stringify(harness.outcome!.notes))
        const { session } = await runHeadless('play', level, {
            backend: backendFor(level.engine),
            script,
        })
        expect(session!.notes.length).toBeGreaterThan(100)
        expect(notes).toBe(JSON.stringify(session!.notes))
    })
}
