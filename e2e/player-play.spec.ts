import { expect, type Page, test } from '@playwright/test'
import { bestdoriToLevelData } from 'sonolus-bandori-engine'
import { runHeadless } from '../src/tester/headless.ts'
import { backendFor } from '../src/vm/backend.ts'
import type { Options } from './player-harness.ts'
import { levelFor, openPage, pack, silence, taps } from './player-page.ts'
import {
    advanceTo,
    playKeys,
    playTouches,
    render,
    useSteppedClock,
} from '../src/testing-api/playwright.ts'

test.use({ viewport: { width: 480, height: 270 }, hasTouch: true })

const chart = taps([1, -1], [1, 1], [2, 0], [3, 2])
const level = await levelFor('bandori', chart, silence(10))
const files = { 'level.scp': await pack(level) }

const start = async (page: Page, options: Options = {}) => {
    await useSteppedClock(page)
    await openPage(page, files)
    await page.evaluate((given) => harness.open('level.scp', given), options)
    await page.getByRole('button', { name: 'Play' }).click()
}

const tap = (t: number, lane: number) => ({
    points: [t, t + 0.05].map((time) => ({ t: time, x: lane * 0.4, y: -0.6 })),
})

const holdRestart = async (page: Page) => {
    await page.keyboard.down('Backquote')
    await expect(page.locator('.holding.down')).toHaveCount(0)
    await page.keyboard.up('Backquote')
}

const state = (page: Page) => page.evaluate(() => harness.player.state)
const errorsInMs = (page: Page) =>
    page.evaluate(() =>
        harness.player.session.notes
            .toSorted((a, b) => a.index - b.index)
            .map(({ judgment, accuracy }) => judgment === 'miss' || Math.round(accuracy * 1000)),
    )

test('touches carry their own times, less the input offset, and the outro can be skipped', async ({
    page,
}) => {
    await start(page, { settings: { inputOffset: 0.01, audioOffset: 0.2 } })
    await playTouches(page, { touches: [tap(1.003, -1), tap(1.021, 1), tap(1.985, 0)] })
    await advanceTo(page, 3.012)
    await page.mouse.click(240 + 0.8 * 135, 135 + 0.6 * 135)
    await advanceTo(page, 5)
    expect(await errorsInMs(page)).toEqual([-7, 11, -25, 2])
    await page.getByRole('button', { name: 'Skip to results' }).click()
    await expect(page.getByText('All Perfect · 1,000,000')).toBeVisible()
})

test('ten fingers are all seen, and cancelled ones end', async ({ page }) => {
    await start(page)
    const counts = await page.evaluateHandle(() => {
        const seen = new Set<string>()
        harness.player.on('frame', ({ fingers }) =>
            seen.add(`${fingers.length} ${fingers.filter(({ ended }) => ended).length}`),
        )
        return seen
    })
    const cdp = await page.context().newCDPSession(page)
    const touchPoints = Array.from({ length: 10 }, (_, id) => ({ id, x: 40 + id * 40, y: 200 }))
    await cdp.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints })
    await advanceTo(page, -1)
    await cdp.send('Input.dispatchTouchEvent', { type: 'touchCancel', touchPoints: [] })
    await advanceTo(page, 0)
    expect(await counts.evaluate((seen) => [...seen])).toEqual(['10 0', '10 10', '0 0'])
})

test('a script may have more touches than Chromium has ids for', async ({ page }) => {
    await start(page)
    const lengths = await page.evaluateHandle(() => {
        const seen: number[] = []
        harness.player.on('frame', ({ fingers }) => {
            for (const { ended, t, st } of fingers)
                if (ended) seen.push(Math.round((t - st) * 1000))
        })
        return seen
    })
    // One finger stays down while 40 others come and go.
    const held = { points: [4, 8.5].map((t) => ({ t, x: -1, y: 0 })) }
    const others = Array.from({ length: 40 }, (_, index) => tap(4.1 + index * 0.1, 1))
    await playTouches(page, { touches: [held, ...others] })
    await advanceTo(page, 9)
    expect(await lengths.evaluate((seen) => seen)).toEqual([...Array(40).fill(50), 4500])
})

test('keys play, pause and restart, and a play ends with its music', async ({ page }) => {
    await start(page)
    await expect(page.locator('kbd', { hasText: 'Space' })).toBeHidden()
    await playKeys(page, [{ code: 'KeyF', down: 1.004, up: 1.05 }])
    await expect(page.locator('kbd', { hasText: 'Space' })).toBeVisible()
    await advanceTo(page, 1.5)
    expect(await errorsInMs(page)).toEqual([4, true])
    await page.keyboard.press('Escape')
    await expect(page.getByRole('button', { name: 'Resume' })).toBeFocused()
    await page.keyboard.press('Escape')
    await holdRestart(page)
    expect(await errorsInMs(page)).toEqual([])
    await advanceTo(page, 1e4)
    expect(await page.evaluate(() => harness.log)).toEqual([
        'playing',
        'paused',
        'menu',
        'playing',
        'ended',
    ])
    expect(await page.evaluate(() => harness.outcome!.endTime)).toBeCloseTo(10, 1)
})

test('a gamepad button is a key', async ({ page }) => {
    await start(page)
    await advanceTo(page, 2.005)
    await page.evaluate(() => {
        const pad = { timestamp: performance.now(), buttons: [{ pressed: true }] }
        navigator.getGamepads = () => [null, pad as unknown as Gamepad]
        dispatchEvent(new Event('gamepadconnected'))
    })
    await expect(page.locator('kbd.pressed')).toHaveText('Pad A')
    await advanceTo(page, 2.5)
    expect(await errorsInMs(page)).toEqual([true, true, 5])
})

test('practice counts only the notes ahead, and leaves no replay', async ({ page }) => {
    await start(page, { startAt: 1.6, script: { version: 1, touches: [tap(1, 1), tap(2, 0)] } })
    await expect(page.getByText('Practice')).toBeVisible()
    await advanceTo(page, 1e4)
    const { result, practice, scripted, replay } = await page.evaluate(() => harness.outcome!)
    expect(result).toMatchObject({ perfect: 1, miss: 1, totalCount: 2 })
    expect([practice, scripted, replay]).toEqual([true, true, undefined])
})

test('a restart repeats a practice, and "Whole level" leaves it', async ({ page }) => {
    await start(page)
    await page.evaluate(() => harness.player.seek(1.5))
    await advanceTo(page, 2.5)
    await holdRestart(page)
    expect(await page.evaluate(() => harness.player.time)).toBe(1.5)
    await page.keyboard.press('Escape')
    await page.getByRole('button', { name: 'Whole level' }).click()
    await expect(page.getByText('Practice')).toBeHidden()
    await holdRestart(page)
    await advanceTo(page, 1e4)
    const { practice, result } = await page.evaluate(() => harness.outcome!)
    expect([practice, result.totalCount]).toEqual([false, 4])
    await expect(page.getByRole('button', { name: 'Whole level' })).toHaveCount(0)
})

test('a script that is set later plays from the start, in place of the user', async ({ page }) => {
    await start(page)
    await advanceTo(page, 1.5)
    const touches = [tap(1, -1), tap(1, 1), tap(2, 0)]
    await page.evaluate(
        (given) => harness.player.setScript({ version: 1, touches: given }),
        touches,
    )
    await playTouches(page, { touches: [tap(3, 2)] })
    await advanceTo(page, 1e4)
    expect(await errorsInMs(page)).toEqual([0, 0, 0, true])
    const { scripted, practice } = await page.evaluate(() => harness.outcome!)
    expect([scripted, practice]).toEqual([true, false])
})

test('requests made while the engine is prepared take effect afterwards', async ({ page }) => {
    await start(page)
    const stateAndTime = await page.evaluate(async () => {
        const { player } = harness
        const { level: same } = player.session
        void player.setLevel(same)
        player.seek(1.5)
        player.pause()
        await player.setLevel(same)
        return [player.state, player.time]
    })
    expect(stateAndTime).toEqual(['paused', 1.5])
})

test('a resize gives a play bars, until it restarts', async ({ page }) => {
    await start(page)
    await advanceTo(page, 0.5)
    await page.setViewportSize({ width: 600, height: 270 })
    const box = () => page.locator('canvas').boundingBox()
    await expect.poll(box).toEqual({ x: 60, y: 0, width: 480, height: 270 })
    await playTouches(page, { touches: [tap(1, -1), tap(1, 1)] })
    expect(await errorsInMs(page)).toEqual([0, 0])
    await page.evaluate(() => harness.player.restart())
    expect(await box()).toEqual({ x: 0, y: 0, width: 600, height: 270 })
})

test('hiding the page or losing the graphics pauses, and the picture comes back', async ({
    page,
}) => {
    await start(page)
    await advanceTo(page, 0.8)
    await render(page)
    const before = await page.screenshot()
    await page.evaluate(() => {
        Object.defineProperty(document, 'hidden', { value: true, configurable: true })
        document.dispatchEvent(new Event('visibilitychange'))
        Reflect.deleteProperty(document, 'hidden')
    })
    await page.getByRole('button', { name: 'Resume' }).click()

    const loser = await page
        .locator('canvas')
        .evaluateHandle((canvas: HTMLCanvasElement) =>
            canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
        )
    await loser.evaluate((extension) => extension.loseContext())
    await expect(page.getByRole('alert')).toContainText('taken the graphics away')
    await expect(page.getByRole('button', { name: 'Resume' })).toBeDisabled()
    await loser.evaluate((extension) => extension.restoreContext())
    await page.getByRole('button', { name: 'Resume' }).click()
    expect(await state(page)).toBe('playing')
    await render(page)
    expect((await page.screenshot()).equals(before)).toBe(true)
})

test('a notch reaches the engine as its safe area', async ({ page }) => {
    const cdp = await page.context().newCDPSession(page)
    await cdp.send('Emulation.setSafeAreaInsetsOverride', { insets: { left: 27, bottom: 27 } })
    await start(page)
    const area = await page.evaluate(() => harness.player.session.conditions.safeArea)
    const close = expect.closeTo
    expect(area).toEqual({ left: close(0.2 - 16 / 9), right: close(16 / 9), top: 1, bottom: -0.8 })
})

test('a runaway engine stops with a message', async ({ page }) => {
    await start(page)
    await page.evaluate(async () => {
        const { level: old } = harness.player.session
        const play = structuredClone(old.engine.play!)
        const one = play.nodes.push({ value: 1 }) - 1
        const index = play.nodes.push({ func: 'While', args: [one, one] }) - 1
        play.archetypes.find(({ name }) => name === 'TapNote')!.terminate = { index }
        await harness.player.setLevel({ ...old, engine: { ...old.engine, play, hash: 'other' } })
    })
    await advanceTo(page, 2)
    await expect(page.getByRole('alert')).toContainText('TapNote.terminate')
    expect(await state(page)).toBe('faulted')
})

test('on the audio clock, a play with a stall and a pause loses no tap and reruns in Node', async ({
    page,
}) => {
    await openPage(page, files)
    await page.evaluate(() => harness.open('level.scp', { settings: { countdown: 0.3 } }))
    await page.evaluate(async () => {
        const { player, reach } = harness
        const canvas = document.querySelector('.judgeline')!.shadowRoot!.querySelector('canvas')!
        // The stamp of the frame that is being stepped ties the page's clock to level time.
        const tapAt = (time: number, lane: number): PointerEvent[] =>
            ['pointerdown', 'pointerup'].map((type, index) => {
                const init = { pointerId: 9 + lane, clientX: 240 + lane * 54, clientY: 216 }
                const event = new PointerEvent(type, { ...init, bubbles: true, composed: true })
                const stamp = Number(document.timeline.currentTime) + (time - player.time) * 1000
                return Object.defineProperty(event, 'timeStamp', { value: stamp + index * 30 })
            })
        player.play()
        await reach(-0.5)
        const piledUp = [...tapAt(1, -1), ...tapAt(1, 1)]
        // The page freezes until well after both notes' windows have closed.
        const until = Math.max(piledUp[0]!.timeStamp, performance.now()) + 250
        while (performance.now() < until);
        for (const event of piledUp) canvas.dispatchEvent(event)
        await reach(1.3)
        player.pause()
        await new Promise((resolve) => setTimeout(resolve, 200))
        player.play()
        await reach(4)
    })
    await page.keyboard.press('Enter')
    const { notes, replay } = await page.evaluate(() => harness.outcome!)
    expect(notes.map(({ judgment }) => judgment)).toEqual(['perfect', 'perfect', 'miss', 'miss'])
    expect(await page.evaluate(() => harness.log)).toEqual([
        'playing',
        'paused',
        'countdown',
        'playing',
        'ended',
    ])
    const gaps = replay!.log!.times.slice(1).map((time, i) => time - replay!.log!.times[i]!)
    expect(new Set(gaps).size).toBeGreaterThan(20)
    expect(Math.max(...gaps)).toBeLessThanOrEqual(1.25 / 60)
    const rerun = await runHeadless('play', level, {
        backend: backendFor(level.engine),
        log: replay!.log,
    })
    expect(rerun.session!.notes).toEqual(notes)
})

test('a slide holds across a gap of 20 ms between keys, but not across one of 100', async ({
    page,
}) => {
    const connections = [1, 2, 3].map((beat) => ({ beat, lane: beat - 1 }))
    const slide = bestdoriToLevelData([
        { type: 'BPM', beat: 0, bpm: 60 },
        { type: 'Slide', connections },
    ])
    await useSteppedClock(page)
    await openPage(page, { 'level.scp': await pack(await levelFor('bandori', slide)) })
    await page.evaluate(() => harness.open('level.scp'))
    for (const [gap, grade] of [
        [0.02, 'allPerfect'],
        [0.1, 'pass'],
    ] as const) {
        await page.evaluate(() => harness.player.restart())
        await playKeys(page, [
            { code: 'KeyS', down: 1, up: 1.3 },
            { code: 'KeyD', down: 1.3 + gap, up: 2.3 },
            { code: 'KeyF', down: 2.3 + gap, up: 3 },
        ])
        await advanceTo(page, 1e4)
        expect(await page.evaluate(() => harness.outcome!.result.grade)).toBe(grade)
    }
})
