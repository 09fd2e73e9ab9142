import { expect, type Page, test } from '@playwright/test'
import type { SoundCommand } from '../src/runtime/frame.ts'
import type { Take } from './player-offline.ts'
import { levelFor, openPage, pack, silence, taps } from './player-page.ts'

test.use({ viewport: { width: 320, height: 180 } })

const beats = [0.25, 0.5, 0.9, 1.3, 1.7, 2.1]
const plain: Take = { speed: 1, rate: 1, bgmOffset: 0, audioOffset: 0, beats, runs: [] }

/** A pause at 1.1, then a seek back to 0.7. */
const runs = [
    { from: -0.3, to: 1.1 },
    { from: 1.1, to: 1.9 },
    { from: 0.7, to: 1.5, isSeek: true },
]
const heardBeats = [0.25, 0.5, 0.9, 1.3, 1.7, 0.9, 1.3]

test('scheduled clips land within 1 ms of the music, after a pause and a seek too', async ({
    page,
}) => {
    await openPage(page)
    const paces = [
        [1, 1],
        [0.5, 1],
        [1.35, 1],
        [2, 1],
        [1, 0.25],
        [1.2, 2],
    ] as const
    const offsets = [
        [0, 0],
        [0.731, 0.05],
        [-0.1, -0.05],
    ] as const
    for (const [speed, rate] of paces) {
        for (const [bgmOffset, audioOffset] of offsets) {
            const take = { ...plain, speed, rate, bgmOffset, audioOffset, runs }
            const { music, clips } = await page.evaluate((t) => harness.renderSoundtrack(t), take)
            const name = JSON.stringify({ speed, rate, bgmOffset, audioOffset })
            expect([music.length, clips.length], name).toEqual([7, 7])
            heardBeats.forEach((beat, i) => {
                expect(Math.abs(clips[i]!.at - music[i]!.at), name).toBeLessThan(0.001)
                expect(Math.abs(clips[i]!.stage - beat) / rate, name).toBeLessThan(0.001)
            })
        }
    }
})

test('a loop starts and stops on time, and goes on after a pause or a seek into it', async ({
    page,
}) => {
    await openPage(page)
    const take = { ...plain, beats: [], loop: { start: 0.4, end: 1.4 }, runs }
    const { clips, clipEnds } = await page.evaluate((t) => harness.renderSoundtrack(t), take)
    const near = (...times: number[]) => times.map((time) => expect.closeTo(time, 3))
    expect(clips.map(({ stage }) => stage)).toEqual(near(0.4, 1.1, 0.7))
    expect(clipEnds.slice(1).map(({ stage }) => stage)).toEqual(near(1.4, 1.4))
})

const start = (loop: number, time?: number): SoundCommand => ({ type: 'loop', clip: 0, loop, time })
const stop = (loop: number, time?: number): SoundCommand => ({ type: 'stop', loop, time })

/** Stretches of sound as their start, end and first place in the clip, each within some seconds. */
const checkStretches = async (
    page: Page,
    changes: Partial<Take>,
    expected: [start: number, end: number, place: number][],
    within: number,
): Promise<void> => {
    const take = { ...plain, beats: [], runs: [{ from: 0, to: 2.2 }], ...changes }
    const { stretches, peak } = await page.evaluate((t) => harness.renderLoops(t), take)
    const name = `${JSON.stringify(changes)} gave ${JSON.stringify(stretches)}`
    // One voice stays below 2, and two voices start at 2.
    expect(peak, name).toBeLessThan(2)
    expect(stretches, name).toHaveLength(expected.length)
    const found = stretches.flatMap(({ start, end, place }) => [start, end, place])
    expected.flat().forEach((value, i) => {
        expect(Math.abs(found[i]! - value), name).toBeLessThan(within)
    })
}

test('scheduled loops of one clip are one voice, which keeps its place', async ({ page }) => {
    await openPage(page)
    const spans = [
        [0.2, 0.8],
        [0.5, 1],
        [1, 1.4],
        [1.7, 1.8],
    ]
    const scheduled = spans.flatMap(([from, to], i) => [start(i + 1, from), stop(i + 1, to)])
    for (const audioOffset of [0, 0.05, -0.05]) {
        const whole: [number, number, number][] = [
            [0.2, 1.4, 0],
            [1.7, 1.8, 0],
        ]
        await checkStretches(page, { scheduled, audioOffset }, whole, 0.001)
    }
    // Each run stops on the first tick of 32 ms that reaches its end.
    const interrupted: [number, number, number][] = [
        [0.2, 1.112, 0],
        [1.1, 1.4, 0.9],
        [1.7, 1.8, 0],
        [0.7, 1.4, 0.5],
    ]
    await checkStretches(page, { scheduled, runs }, interrupted, 0.001)
})

test('immediate loops of one clip are one voice, also with scheduled ones', async ({ page }) => {
    await openPage(page)
    const live = [
        { at: 0.2, commands: [start(1)] },
        { at: 0.4, commands: [start(2)] },
        { at: 0.6, commands: [stop(1)] },
        { at: 0.8, commands: [stop(2), start(3)] },
        { at: 1.3, commands: [start(4), stop(3)] },
        { at: 1.6, commands: [stop(4)] },
    ]
    const tick = 0.033
    await checkStretches(page, { live }, [[0.2, 1.6, 0]], tick)
    await checkStretches(page, { live, audioOffset: -0.2 }, [[0, 1.4, 0]], tick)

    // A pause at 1.1, and a restart from 1.45, in the middle of the voice.
    const restarted = [
        { from: 0, to: 1.1 },
        { from: 1.1, to: 1.45 },
        { from: 0, to: 1.9, isSeek: true },
    ]
    const thrice: [number, number, number][] = [
        [0.2, 1.1, 0],
        [1.1, 1.45, 0.9],
        [0.2, 1.6, 0],
    ]
    await checkStretches(page, { live, runs: restarted }, thrice, tick)

    // The first scheduled loop's stop, and the second one's start, were already handed over.
    const scheduled = [start(5, 0.1), stop(5, 0.3003), start(6, 0.7), stop(6, 1.8)]
    await checkStretches(page, { live, scheduled }, [[0.1, 1.8, 0]], 0.001)
})

test('a loop that joins a voice which the speaker has just ended is heard', async ({ page }) => {
    await openPage(page)
    const scheduled = [start(1, 0.1), stop(1, 0.5)]
    const live = [
        { at: 0.45, commands: [start(2)] },
        { at: 1, commands: [stop(2)] },
    ]
    const expected: [number, number, number][] = [
        [0.1, 0.5, 0],
        [0.58, 1.124, 0.48],
    ]
    await checkStretches(page, { scheduled, live, latency: 0.1 }, expected, 0.001)
})

test('music, hit sounds and the sounds of a watch reach the audio context', async ({ page }) => {
    const level = await levelFor('bandori', taps([0, 0], [0.5, 0], [60, 0]), silence(5))
    await openPage(page, { 'level.scp': await pack(level) })
    const { played, watched } = await page.evaluate(async () => {
        const starts: { isMusic: boolean; when: number; offset: number }[] = []
        const { start } = AudioBufferSourceNode.prototype
        AudioBufferSourceNode.prototype.start = function (when = 0, offset = 0, ...rest) {
            starts.push({ isMusic: this.buffer!.duration > 4.9, when, offset })
            start.call(this, when, offset, ...rest)
        }
        const points = [0.5, 0.55].map((t) => ({ t, x: 0, y: -0.6 }))
        await harness.open('level.scp', {
            startAt: 0.3,
            settings: { countdown: 0 },
            script: { version: 1, touches: [{ points }] },
        })
        harness.player.play()
        await harness.reach(1)
        const inPlay = starts.splice(0)

        await harness.open(harness.player.session.level, { mode: 'watch', startAt: 0.2 })
        harness.player.play()
        await harness.reach(0.8)
        harness.player.pause()
        harness.player.seek(0.4)
        harness.player.play()
        await harness.reach(0.8)
        return { played: inPlay, watched: starts }
    })
    expect(played).toMatchObject([
        { isMusic: true, offset: expect.closeTo(0.3, 6) },
        { isMusic: false, when: 0 },
    ])
    expect(watched.map(({ isMusic }) => isMusic)).toEqual([true, false, true, false])
    const delays = [0, 2].map((index) => watched[index + 1]!.when - watched[index]!.when)
    expect(delays).toEqual([expect.closeTo(0.3, 6), expect.closeTo(0.1, 6)])
})

test('a level plays with empty music, and names music that cannot be decoded', async ({ page }) => {
    const packWith = async (music: Uint8Array) =>
        pack(await levelFor('bandori', taps([0, 0]), music))
    await openPage(page, {
        'empty.scp': await packWith(silence(0)),
        'broken.scp': await packWith(new Uint8Array(500).fill(7)),
    })
    await page.evaluate(() => harness.open('empty.scp'))
    expect(await page.evaluate(() => harness.player.warnings)).toEqual([])
    await page.evaluate(() => harness.open('broken.scp'))
    expect(await page.evaluate(() => harness.player.warnings)).toContainEqual(
        expect.stringMatching(/broken\.scp.*cannot decode/),
    )
    await page.getByRole('button', { name: 'Play' }).click()
    await expect(page.getByText('Miss 1')).toBeVisible({ timeout: 30_000 })
})

test('an interruption pauses, and sound comes back from a tap', async ({ page }) => {
    await openPage(page, { 'level.scp': await pack(await levelFor('bandori', taps([60, 0]))) })
    await page.evaluate(() => harness.open('level.scp', { settings: { countdown: 0 } }))
    await page.evaluate(async () => {
        harness.player.play()
        await harness.reach(-1.8)
        // As on an iPhone after a call: the context stops, and a request to resume hangs.
        const { ctx } = harness.Howler
        harness.Howler.autoUnlock = false
        ctx.resume = () => new Promise(() => {})
        await ctx.suspend()
    })
    await page.getByRole('button', { name: 'Resume' }).click()
    const asker = page.getByRole('button', { name: 'Tap to start' })
    await asker.waitFor()
    await page.evaluate(() => Reflect.deleteProperty(harness.Howler.ctx, 'resume'))
    await asker.click()
    await page.evaluate(() => harness.reach(harness.player.time + 0.1))
    expect(await page.evaluate(() => [harness.Howler.ctx.state, ...harness.log.slice(-3)])).toEqual(
        ['running', 'paused', 'blocked', 'playing'],
    )
})

test('the metronome measures a tap by its time stamp', async ({ page }) => {
    await openPage(page)
    const errors = await page.evaluate(async () => {
        const metronome = await harness.startMetronome({ bpm: 120 })
        while (metronome.time() < 0) await new Promise(requestAnimationFrame)
        const now = performance.now()
        const firstBeat = now - metronome.tap({ timeStamp: now }) * 1000
        const taps = [580, 970].map((ms) => metronome.tap({ timeStamp: firstBeat + ms }))
        metronome.stop()
        return taps
    })
    expect(errors).toEqual([expect.closeTo(0.08, 4), expect.closeTo(-0.03, 4)])
})
