import type { Page } from '@playwright/test'

type Trace = { traceEvents: { name: string; ts: number; tts?: number }[] }

/**
 * Traces a page from now on. The function that it returns gives the milliseconds for which each
 * animation frame had a processor, up to its wait for the rasteriser. Unlike the page's own clock,
 * this leaves out the time in which the system ran another thread.
 */
export const watchProcessorTime = async (page: Page): Promise<() => Promise<number[]>> => {
    await page.evaluate(() => {
        const request = requestAnimationFrame
        window.requestAnimationFrame = (callback) =>
            request((stamp) => {
                performance.mark('frame-begins')
                callback(stamp)
            })
        const { prototype } = WebGL2RenderingContext
        const { readPixels } = prototype
        prototype.readPixels = function (...values: unknown[]): void {
            performance.mark('frame-ends')
            Reflect.apply(readPixels, this, values)
        }
    })
    const browser = page.context().browser()!
    await browser.startTracing(page, { categories: ['blink.user_timing'] })
    return async () => {
        const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as Trace
        const marks = traceEvents
            .filter(({ name }) => name.startsWith('frame-'))
            .sort((a, b) => a.ts - b.ts)
        // `tts` is the thread's own clock, in microseconds.
        return marks.flatMap(({ name, tts }, i) =>
            name === 'frame-ends' ? (tts! - marks[i - 1]!.tts!) / 1000 : [],
        )
    }
}
