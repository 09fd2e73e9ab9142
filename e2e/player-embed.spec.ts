import { readFile } from 'node:fs/promises'
import { expect, test } from '@playwright/test'
import { writeReplayFile } from '../src/replay/entry.ts'
import { runHeadless } from '../src/tester/headless.ts'
import { backendFor } from '../src/vm/backend.ts'
import { collection, sketched } from './app-levels.ts'
import { levelFor, openPage, pack, silence, taps } from './player-page.ts'
import { advanceTo, playKeys, useSteppedClock } from '../src/testing-api/playwright.ts'

test.use({ viewport: { width: 400, height: 480 } })

const level = await levelFor('bandori', taps([1, 0], [2, 1]), silence(3))
const { replay } = await runHeadless('play', level, {
    backend: backendFor(level.engine),
    record: true,
})
const files = {
    'level.scp': await pack(level),
    'replay.scp': await writeReplayFile(level, replay!),
}

test('two players share a page, and keys go to the one with the focus', async ({ page }) => {
    const problems: string[] = []
    page.on('pageerror', ({ message }) => problems.push(message))
    page.on('console', (line) => line.type() === 'error' && problems.push(line.text()))
    await useSteppedClock(page)
    await openPage(page, files)
    await page.evaluate(async () => {
        const blob = await (await fetch('level.scp')).blob()
        const first = await harness.createPlayer(harness.room('225px'), { sources: [blob] })
        first.on('result', ({ perfect }) => harness.log.push(`first ${perfect}`))
        const second = document.createElement('judgeline-player')
        second.setAttribute('src', 'level.scp')
        second.addEventListener('result', ({ detail }) =>
            harness.log.push(`second ${detail.perfect}`),
        )
        document.body.append(second)
        await new Promise((resolve) => second.addEventListener('load', resolve))
        first.play()
    })
    await expect(page.getByText('A <b>test</b>')).toBeVisible()
    await page.getByRole('button', { name: 'Play' }).click()
    await playKeys(page, [
        { code: 'Space', down: 1, up: 1.1 },
        { code: 'KeyJ', down: 2, up: 2.1 },
    ])
    await advanceTo(page, 1e4)
    expect(await page.evaluate(() => harness.log)).toEqual(['first 0', 'second 2'])
    expect(problems).toEqual([])
})

test('level data is replaced in place, and bad data changes nothing', async ({ page }) => {
    await useSteppedClock(page)
    await openPage(page, files)
    const player = await page.evaluateHandle(() =>
        harness.createPlayer(harness.room('225px'), { sources: ['level.scp'], mode: 'watch' }),
    )
    await player.evaluate((p) => {
        p.on('result', ({ perfect }) => harness.log.push(`perfect ${perfect}`))
        p.seek(1.5)
        p.play()
    })
    const canvas = await page.locator('canvas').elementHandle()
    // The first edit is overtaken by the second.
    await player.evaluate(
        (p, edits) => Promise.all(edits.map(p.setLevelData)),
        [taps([5, 0]), taps([1, 0], [2, 1], [7, 2])],
    )
    await expect(player.evaluate((p) => p.setLevelData({ entities: 3 }))).rejects.toThrow(
        /level data: .*should be/,
    )
    expect(await player.evaluate((p) => [p.state, p.time, p.duration])).toEqual(['playing', 1.5, 7])
    expect(await canvas!.evaluate((node) => node.isConnected)).toBe(true)
    await advanceTo(page, 1e4)
    expect(await page.evaluate(() => harness.log)).toEqual(['perfect 3'])
})

test('a replay is watched, and loose files make a level', async ({ page }) => {
    const dist = 'node_modules/sonolus-bandori-engine/dist'
    await useSteppedClock(page)
    await openPage(page, {
        ...files,
        EngineConfiguration: await readFile(`${dist}/EngineConfiguration`),
        EngineWatchData: await readFile(`${dist}/EngineWatchData`),
        'chart.json': Buffer.from(JSON.stringify(taps([1, 0]))),
    })
    await page.evaluate(async () => {
        const loose = ['EngineConfiguration', 'EngineWatchData', 'chart.json', 'level.scp']
        for (const sources of [['replay.scp'], loose]) {
            const player = await harness.createPlayer(harness.room('90px'), {
                sources,
                mode: 'watch',
            })
            player.on('result', ({ perfect, miss }) => harness.log.push(`${perfect} ${miss}`))
            player.play()
        }
    })
    await advanceTo(page, 1e4)
    expect(await page.evaluate(() => harness.log)).toEqual(['0 2', '1 0'])
})

test('what cannot be loaded is named, and a cancelled load leaves nothing', async ({ page }) => {
    await openPage(page, files)
    const errors = await page.evaluate(async () => {
        const cancel = new AbortController()
        const onProgress = (share: number) => share > 0.8 && cancel.abort()
        const attempts = [
            { level: 'other' },
            { options: { Warp: 9 } },
            { mode: 'wach' as 'watch' },
            { seed: 0.5 },
            { signal: cancel.signal, onProgress },
        ]
        const room = harness.room('90px')
        const messages = []
        for (const options of attempts) {
            const creating = harness.createPlayer(room, { sources: ['level.scp'], ...options })
            messages.push(await creating.catch(String))
        }
        document.body.insertAdjacentHTML('beforeend', '<judgeline-player src="absent.scp">')
        return [...messages, room.childElementCount]
    })
    expect(errors).toEqual([
        expect.stringContaining('no level named "other". There are: test'),
        expect.stringContaining('no option "Warp"'),
        expect.stringContaining(
            '`mode` should be one of play, watch, preview, tutorial, not "wach"',
        ),
        expect.stringContaining('`seed` should be a whole number'),
        expect.stringContaining('AbortError'),
        0,
    ])
    await expect(page.getByRole('alert')).toContainText('absent.scp')
})

test('an element takes the options that were set before it was defined', async ({ page }) => {
    await useSteppedClock(page)
    await openPage(page, files)
    const times = await page.evaluate(async () => {
        // An element of another document is upgraded when it joins this one, as on a late import.
        const element = document.implementation
            .createHTMLDocument()
            .createElement('judgeline-player')
        const loadedAt = () =>
            new Promise((resolve) => {
                element.addEventListener('load', () => resolve(element.player!.time))
            })
        element.options = { sources: ['level.scp'], mode: 'watch', startAt: 1.5 }
        document.body.append(element)
        const first = await loadedAt()
        element.options = { ...element.options, startAt: 0.5 }
        return [first, await loadedAt()]
    })
    expect(times).toEqual([1.5, 0.5])
})

test("an element's loading is cancelled by the signal in its options", async ({ page }) => {
    await openPage(page, files)
    const outcome = await page.evaluate(() => {
        const element = document.createElement('judgeline-player')
        element.options = { sources: ['level.scp'], signal: AbortSignal.abort() }
        document.body.append(element)
        return new Promise((resolve) => {
            element.addEventListener('load', () => resolve('loaded'))
            element.addEventListener('fault', ({ detail }) => resolve(detail.name))
        })
    })
    expect(outcome).toBe('AbortError')
})

test('options and settings that are unknown or out of range give warnings', async ({ page }) => {
    await openPage(page, files)
    const { heard, listed } = await page.evaluate(async () => {
        const options = { sources: ['level.scp'], options: { 'note speed': 99 }, startat: 1 }
        const settings = { inputOffset: 20, volume: 1 }
        const player = await harness.createPlayer(harness.room('90px'), { ...options, settings })
        player.on('warning', (message) => harness.log.push(message))
        await new Promise((resolve) => setTimeout(resolve))
        player.configure({ musicVolume: 50 })
        return { heard: harness.log, listed: player.warnings }
    })
    expect(heard).toEqual([
        expect.stringContaining('There is no `startat`'),
        expect.stringMatching(/#NOTE_SPEED should be a number from .*, not "99"/),
        expect.stringContaining('There is no `volume`'),
        expect.stringContaining('`inputOffset` should be a number of seconds from -1 up to 1'),
        expect.stringContaining('`musicVolume` should be'),
    ])
    expect(listed).toEqual(expect.arrayContaining(heard))
})

test('debug mode gives log events, and a seed gives the same values again', async ({ page }) => {
    const atOneSecond = ['Equal', ['Get', 1001, 0], 1] as const
    const dice = sketched('dice', {
        entities: ['Die'],
        play: {
            archetypes: [
                {
                    name: 'Die',
                    hasInput: true,
                    preprocess: ['DebugLog', ['Random', 0, 1]],
                    updateParallel: ['If', atOneSecond, ['DebugLog', 7], 0],
                },
            ],
        },
    })
    await useSteppedClock(page)
    await openPage(page, { ...files, 'dice.scp': (await collection(dice)).buffer })
    const logsOf = (conditions: { seed: number; debug?: boolean }) =>
        page.evaluate(async (given) => {
            const options = { sources: ['dice.scp', 'level.scp'], level: 'dice', ...given }
            const player = await harness.createPlayer(harness.room('90px'), options)
            const logs: { value: number }[] = []
            player.on('log', (log) => logs.push(log))
            player.play()
            window.judgelineStepped.advanceTo(2)
            player.destroy()
            return logs
        }, conditions)
    const logs = await logsOf({ seed: 1, debug: true })
    expect(logs).toMatchObject([
        { archetype: 'Die', callback: 'preprocess', entity: 0 },
        { value: 7, callback: 'updateParallel', time: 1 },
    ])
    expect(await logsOf({ seed: 1, debug: true })).toEqual(logs)
    expect((await logsOf({ seed: 2, debug: true }))[0]!.value).not.toBe(logs[0]!.value)
    expect(await logsOf({ seed: 1 })).toEqual([])
})

test('destroy frees the graphics, the sound and every listener', async ({ page }) => {
    await openPage(page, files)
    const cdp = await page.context().newCDPSession(page)
    await page.evaluate(() => {
        const { decodeAudioData } = BaseAudioContext.prototype
        window.decoded = []
        BaseAudioContext.prototype.decodeAudioData = async function (bytes) {
            const buffer = await decodeAudioData.call(this, bytes)
            window.decoded.push(new WeakRef(buffer))
            return buffer
        }
    })
    const cycle = () =>
        page.evaluate(async () => {
            const room = harness.room('90px')
            const player = await harness.createPlayer(room, { sources: ['level.scp'] })
            player.play()
            while (player.time < -1.8) await new Promise(requestAnimationFrame)
            const canvas = room.firstElementChild!.shadowRoot!.querySelector('canvas')!
            const gl = canvas.getContext('webgl2')!
            player.destroy()
            Object.assign(window, { last: new WeakRef(canvas) })
            return {
                children: room.childElementCount,
                isLost: gl.isContextLost(),
            }
        })
    const listeners = async (expression: string) => {
        const { result } = await cdp.send('Runtime.evaluate', { expression })
        const found = await cdp.send('DOMDebugger.getEventListeners', {
            objectId: result.objectId!,
        })
        return found.listeners.length
    }
    const count = async () => (await listeners('window')) + (await listeners('document'))
    await cycle()
    const before = await count()
    expect(await cycle()).toEqual({ children: 0, isLost: true })
    expect(await count()).toBe(before)
    expect(await page.evaluate('decoded.length')).toBeGreaterThan(0)
    await expect
        .poll(async () => {
            await page.requestGC()
            return page.evaluate('[last, ...decoded].every((ref) => ref.deref() === undefined)')
        })
        .toBe(true)
})
