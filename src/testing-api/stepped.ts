import type { Locator, Page } from '@playwright/test'
import type { SteppedHook } from '../player/stepped-clock.ts'

type Point = { t: number; x: number; y: number }
type Script = { touches: { points: Point[] }[] }
export type KeyPress = { code: string; down: number; up: number }

declare global {
    interface Window {
        judgelineStepped: SteppedHook
    }
}

/** Call before `goto`. Players then run without sound, and only when told to. */
export const useSteppedClock = async (page: Page): Promise<void> => {
    await page.addInitScript(() => Object.assign(window, { judgelineStepped: {} }))
}

const waitUntilRunning = (page: Page) =>
    page.waitForFunction(() => window.judgelineStepped.isRunning?.(), null, { polling: 20 })

const advance = (page: Page, time: number): Promise<void> =>
    page.evaluate((to) => window.judgelineStepped.advanceTo(to), time)

/** Steps the frames before a level time. Events that follow are stamped with exactly that time. */
export const advanceTo = async (page: Page, time: number): Promise<void> => {
    await waitUntilRunning(page)
    await advance(page, time)
}

export const render = (page: Page): Promise<void> =>
    page.evaluate(() => window.judgelineStepped.render())

type TouchEvent = { type: 'down' | 'move' | 'up'; id: number; t: number; x: number; y: number }

/** It is not found by its name, which depends on the page's language. */
const stageOf = (page: Page): Locator => page.locator('canvas[role=img]').first()

/** A script's events in CSS pixels, with a move on each frame in which a finger is travelling. */
const eventsOf = async (page: Page, script: Script): Promise<TouchEvent[]> => {
    await waitUntilRunning(page)
    const stage = (await stageOf(page).boundingBox())!
    const unit = stage.height / 2
    const events = script.touches.flatMap(({ points }, id) => {
        const event = (type: TouchEvent['type'], { t, x, y }: Point): TouchEvent => ({
            type,
            id,
            t,
            x: stage.x + stage.width / 2 + x * unit,
            y: stage.y + unit - y * unit,
        })
        const moves = points.slice(1).flatMap((to, index) => {
            const from = points[index]!
            if (from.x === to.x && from.y === to.y) return []
            const path: Point[] = []
            for (let frame = Math.floor(from.t * 60) + 1; frame / 60 < to.t; frame++) {
                const share = (frame / 60 - from.t) / (to.t - from.t)
                const [x, y] = [from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share]
                path.push({ t: frame / 60, x, y })
            }
            return [...path, to].map((point) => event('move', point))
        })
        return [event('down', points[0]!), ...moves, event('up', points.at(-1)!)]
    })
    return events.toSorted((a, b) => a.t - b.t)
}

type ChromiumFinger = { id: number; x: number; y: number }

/** Chromium refuses an id over 31, so a new finger takes the lowest one that is not in use. */
const freeId = (down: Iterable<ChromiumFinger>): number => {
    const taken = new Set(Array.from(down, ({ id }) => id))
    let id = 0
    while (taken.has(id)) id++
    return id
}

/** Plays a touch script as real multi-touch. The page needs `hasTouch`. */
export const playTouches = async (page: Page, script: Script): Promise<void> => {
    const events = await eventsOf(page, script)
    const cdp = await page.context().newCDPSession(page)
    const down = new Map<number, ChromiumFinger>()
    for (const { type, id, t, x, y } of events) {
        await advance(page, t)
        const finger = { id: down.get(id)?.id ?? freeId(down.values()), x, y }
        down.set(id, finger)
        // An end lists the fingers that lift; the other events list all that are down.
        await cdp.send('Input.dispatchTouchEvent', {
            type: ({ down: 'touchStart', move: 'touchMove', up: 'touchEnd' } as const)[type],
            touchPoints: type === 'up' ? [finger] : [...down.values()],
        })
        if (type === 'up') down.delete(id)
    }
    await cdp.detach()
}

/** Plays a touch script with events made in the page, which is far quicker, and runs to the end. */
export const finishWith = async (page: Page, script: Script): Promise<void> => {
    const all = await eventsOf(page, script)
    const stage = stageOf(page)
    await stage.evaluate((canvas, events) => {
        for (const { type, id, t, x, y } of events) {
            window.judgelineStepped.advanceTo(t)
            const init = { pointerId: 100 + id, pointerType: 'touch', clientX: x, clientY: y }
            canvas.dispatchEvent(
                new PointerEvent(`pointer${type}`, { ...init, bubbles: true, composed: true }),
            )
        }
        window.judgelineStepped.advanceTo(1e4)
    }, all)
}

/** Presses real keys, by their codes, at level times. */
export const playKeys = async (page: Page, presses: KeyPress[]): Promise<void> => {
    await waitUntilRunning(page)
    const events = presses.flatMap(({ code, down, up }) => [
        { code, t: down, action: 'down' as const },
        { code, t: up, action: 'up' as const },
    ])
    for (const { code, t, action } of events.toSorted((a, b) => a.t - b.t)) {
        await advance(page, t)
        await page.keyboard[action](code)
    }
}
