import { perfectTouches } from '../levels/perfect-touches.ts'
import { collection, etude, etudeCounts, etudeTouches, sketched, traces } from './app-levels.ts'
import {
    check,
    checkFigures,
    control,
    importFiles,
    pauseAt,
    playSong,
    sizes,
    song,
    stage,
    test,
} from './app-support.ts'
import {
    advanceTo,
    finishWith,
    type KeyPress,
    playKeys,
    playTouches,
    useSteppedClock,
} from '../src/testing-api/playwright.ts'

/** The bundled layout of our own engine: D F J K for the lanes, and Space to flick. */
const keysFor = (level: 'first-light'): KeyPress[] =>
    perfectTouches(level).touches.flatMap(({ points }) => {
        const [first, last] = [points[0]!, points.at(-1)!]
        const press = {
            code: `Key${'DFJK'[Math.round(first.x / 0.56 + 1.5)]}`,
            down: first.t,
            up: last.t,
        }
        return last.y === first.y ? [press] : [press, { ...press, code: 'Space' }]
    })

for (const [size, device] of Object.entries(sizes)) {
    test.describe(size, () => {
        test.use(device)

        test('a first visit reaches the results of a bundled level in two clicks', async ({
            page,
            site,
        }) => {
            await useSteppedClock(page)
            await page.goto(site)
            await playSong(page, 'First Light')
            await finishWith(page, perfectTouches('first-light'))
            await check(page.getByText('All Perfect')).toBeVisible()
            await checkFigures(page, { 'Arcade score': '1,000,000', Miss: '0' })

            await page.goBack()
            await check(song(page, 'First Light')).toContainText('Best: All Perfect, 1,000,000')
        })

        test('real touches tap, hold, flick and press two at once', async ({ page, site }) => {
            await useSteppedClock(page)
            await page.goto(site)
            await importFiles(page, await collection(etude))
            await playSong(page, 'Etude')
            await playTouches(page, etudeTouches)
            await advanceTo(page, 1e4)

            await checkFigures(page, { ...etudeCounts, 'Max combo': '5 / 9' })
            await check(page.getByText('Pass', { exact: true })).toBeVisible()
            await check(
                page.getByRole('img', { name: /over the song: 8 hits within 125 ms, 1 missed/ }),
            ).toBeVisible()
            const taps =
                '3 perfect, window −50 to 50 ms; 1 great, window −100 to 100 ms; 1 good, window −150 to 150 ms'
            await check(page.getByRole('img', { name: taps })).toBeVisible()
            await check(page.locator('.bucket img')).toHaveCount(4)
        })

        test('a level plays on the real audio clock', async ({ page, site }) => {
            await page.goto(`${site}#/settings`)
            await page.getByRole('slider', { name: 'Render scale' }).fill('0.25')
            await control(page, 'Levels').click()
            await importFiles(page, await collection(traces))
            const began = Date.now()
            await playSong(page, 'Traces')
            await check(stage(page)).toBeVisible()

            // Two fingers rest on the outer lanes. Fresh pairs take over, since one that lands
            // before the clock starts does not count.
            const box = (await stage(page).boundingBox())!
            const pair = (round: number) =>
                [-1, 1].map((side) => ({
                    // Chromium refuses an id over 31, so the pairs take turns with four.
                    id: (round % 2) * 2 + (side + 1) / 2,
                    x: box.x + box.width / 2 + (side * 1.166 * box.height) / 2,
                    y: box.y + box.height * 0.79,
                }))
            const cdp = await page.context().newCDPSession(page)
            await cdp.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: pair(0) })
            for (let round = 1; !page.url().includes('/results/'); round++) {
                await page.waitForTimeout(300)
                await cdp.send('Input.dispatchTouchEvent', {
                    type: 'touchStart',
                    touchPoints: [...pair(round - 1), ...pair(round)],
                })
                await cdp.send('Input.dispatchTouchEvent', {
                    type: 'touchEnd',
                    touchPoints: pair(round - 1),
                })
            }
            await checkFigures(page, { Perfect: '4', Great: '0', Good: '0', Miss: '1' })
            // Two seconds of lead-in and four of music cannot pass any sooner.
            check(Date.now() - began).toBeGreaterThan(6000)
        })

        test('the keyboard alone plays a bundled level to All Perfect', async ({ page, site }) => {
            await useSteppedClock(page)
            await page.goto(site)
            await check(song(page, 'First Light')).toBeVisible()
            await page.keyboard.press('Enter')
            await playKeys(page, keysFor('first-light'))
            await advanceTo(page, 1e4)
            await check(page.getByText('All Perfect')).toBeVisible()
        })
    })
}

test('the pause menu resumes, restarts, practises and quits', async ({ page, site }) => {
    await useSteppedClock(page)
    await page.goto(site)
    await importFiles(page, await collection(etude))
    await playSong(page, 'Etude')

    const menu = await pauseAt(page, 3.5)
    await check(menu).toContainText('Etude · 0:03')
    await page.keyboard.press('Escape')
    await check(await pauseAt(page, 4.5)).toContainText('0:04')
    await control(menu, 'Restart').click()
    await check(await pauseAt(page, 1.5)).toContainText('0:01')
    await control(menu, 'Resume').click()
    await control(await pauseAt(page, 7.5), 'Practise').click()
    await check(page.getByLabel('Start at', { exact: true })).toHaveValue('2')
    await control(page, 'Start').click()
    await check(page.getByText('Practice', { exact: true })).toBeVisible()
    await advanceTo(page, 1e4)

    await check(control(page, 'Retry')).toBeVisible()
    await check(page.getByText('Practice', { exact: true })).toBeVisible()
    await check(control(page, 'Save replay')).toHaveCount(0)
    await control(page, 'Retry').click()
    await control(await pauseAt(page, 3), 'Quit').click()
    await check(page.getByRole('heading', { name: 'Levels' })).toBeVisible()
    await check(page.getByText('Best:')).toHaveCount(0)
})

const entities = ['Spinner']
const faults = {
    'a runaway callback': [
        {
            entities,
            play: {
                archetypes: [
                    {
                        name: 'Spinner',
                        hasInput: true,
                        updateParallel: [
                            'If',
                            ['Greater', ['Get', 1001, 0], 1],
                            ['While', 1, 0],
                            0,
                        ],
                    },
                ],
            },
        },
        /Spinner\.updateParallel/,
    ],
    'an unknown function': [
        {
            entities,
            play: { archetypes: [{ name: 'Spinner', hasInput: true, touch: ['Juggle'] }] },
        },
        /Juggle/,
    ],
    'a passed limit': [
        {
            entities,
            play: {
                archetypes: [
                    {
                        name: 'Spinner',
                        hasInput: true,
                        updateSequential: ['While', 1, ['Spawn', 0]],
                    },
                ],
            },
        },
        /limit|more than/,
    ],
} as const

for (const [name, [sketch, message]] of Object.entries(faults)) {
    test(`${name} gives its message and a way back`, async ({ page, site }) => {
        await useSteppedClock(page)
        await page.goto(site)
        await importFiles(page, await collection(sketched('faulty', sketch as never)))
        await playSong(page, 'faulty')
        if (name === 'a runaway callback') await advanceTo(page, 2)
        await check(page.getByRole('alert')).toContainText(message)
        await control(page, 'Back').click()
        await check(page.getByRole('heading', { name: 'Levels' })).toBeVisible()
    })
}

test.describe('an upright phone', () => {
    test.use({ ...sizes.phone, viewport: { width: 390, height: 844 } })

    test('is asked to turn, and starts when it has', async ({ page, site }) => {
        await useSteppedClock(page)
        await page.goto(`${site}#/level/served/first-light/play`)
        await check(page.getByText('Turn your phone sideways')).toBeVisible()
        await page.setViewportSize(sizes.phone.viewport)
        await advanceTo(page, 0)
        check(await stage(page).boundingBox()).toMatchObject(sizes.phone.viewport)
    })
})
