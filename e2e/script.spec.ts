import { expect, test } from '@playwright/test'
import { perfectTouches } from '../levels/perfect-touches.ts'
import { bundleForNode } from '../src/node/bundle.ts'
import { runBundle } from '../src/node/module.ts'
import { openPage } from './player-page.ts'
import {
    advanceTo,
    finishWith,
    playTouches,
    render,
    useSteppedClock,
} from '../src/testing-api/playwright.ts'

test.use({ viewport: { width: 480, height: 270 }, hasTouch: true })

/** Starlane's images, under the names by which the harness asks for them. */
const images = {}

test.beforeAll(async () => {
    const { code } = await bundleForNode('levels/starlane/index.ts')
    const { skin, particle, background } = (await runBundle(code)).default
    for (const [name, sprite] of Object.entries(skin.sprites))
        images[encodeURIComponent(`skin-${name}`)] = (sprite.image ?? sprite)()
    for (const [i, paint] of particle.sprites.entries()) images[`particle-${i}`] = paint()
    images.background = background.image()
})

test.beforeEach(async ({ page }) => {
    await useSteppedClock(page)
    await openPage(page, images, 'e2e/script-harness.ts')
})

const open = (page, name, mode, isReplay = false) =>
    page.evaluate(
        async ([name, mode, isReplay]) => {
            const replay = isReplay ? harness.outcome.replay : undefined
            await harness.open(await harness.starlane(name), { mode, replay })
            harness.player.play()
        },
        [name, mode, isReplay],
    )

const outcome = (page) =>
    page.evaluate(() => ({ result: harness.outcome.result, notes: harness.outcome.notes }))

test('each Starlane level reaches All Perfect', async ({ page }) => {
    for (const name of ['first-light', 'slipstream', 'event-horizon'] as const) {
        await open(page, name, 'play')
        await finishWith(page, perfectTouches(name))
        expect((await outcome(page)).result, name).toMatchObject({
            grade: 'allPerfect',
            arcadeScore: 1_000_000,
        })
    }
})

test("real touches are judged at each window's edges, and their replay is watched", async ({
    page,
}) => {
    const edges = [
        [49, 'perfect'],
        [51, 'great'],
        [99, 'great'],
        [101, 'good'],
        [149, 'good'],
        [151, 'miss'],
    ] as const
    const offsets = edges.flatMap(([ms]) => [-ms, ms])
    const touches = offsets.map((ms, i) => {
        const { points } = perfectTouches('first-light').touches[i]
        // Only the landing moves, so that a hold still lasts to its end.
        const [first, ...rest] = points
        const t = first.t + ms / 1000
        return {
            points: [
                { ...first, t },
                { ...first, t: Math.max(t + 0.02, rest.at(-1).t) },
            ],
        }
    })
    await open(page, 'first-light', 'play')
    await playTouches(page, { touches })
    await advanceTo(page, 1e4)
    const played = await outcome(page)
    const pressed = played.notes
        .filter(({ archetype }) => archetype !== 'HoldTail')
        .slice(0, touches.length)
    expect(pressed.map(({ judgment }) => judgment)).toEqual(
        edges.flatMap(([, judgment]) => [judgment, judgment]),
    )

    await open(page, 'first-light', 'watch', true)
    await advanceTo(page, 1e4)
    expect(await page.evaluate(() => harness.player.session.result())).toEqual(played.result)
})

test('the tutorial and the preview draw', async ({ page }) => {
    const counts = () =>
        page.evaluate(() => {
            const { draws, paints, prints } = harness.player.session.frame
            return {
                hasDraws: draws.count > 10,
                paints: paints.length,
                hasPrints: prints.length > 10,
                log: harness.log.filter((line) => /\s/.test(line)),
            }
        })
    await open(page, 'first-light', 'tutorial')
    await advanceTo(page, 2)
    await render(page)
    expect(await counts()).toEqual({ hasDraws: true, paints: 1, hasPrints: false, log: [] })
    await open(page, 'first-light', 'preview')
    expect(await counts()).toEqual({ hasDraws: true, paints: 0, hasPrints: true, log: [] })
})
