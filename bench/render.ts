// Times `Renderer.render` in Chromium, and counts what it allocates: `npx tsx bench/render.ts`.
import { chromium, type Page } from '@playwright/test'
import { openHarness } from '../e2e/support/harness.ts'
import config from '../playwright.config.ts'

type Allocations = { selfSize: number; children: Allocations[] }

const frames = 200
const loads = [
    { sprites: 200, particles: 200 },
    { sprites: 2000, particles: 2000 },
    { sprites: 20_000, particles: 0 },
]

const percentile = (times: number[], share: number): number =>
    times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))]!

const totalBytes = ({ selfSize, children }: Allocations): number =>
    children.reduce((sum, child) => sum + totalBytes(child), selfSize)

const bytesEachFrame = async (page: Page): Promise<number> => {
    const devtools = await page.context().newCDPSession(page)
    await devtools.send('HeapProfiler.startSampling', {
        samplingInterval: 256,
        includeObjectsCollectedByMinorGC: true,
        includeObjectsCollectedByMajorGC: true,
    })
    await page.evaluate(`harness.run(${frames}).length`)
    const { profile } = await devtools.send('HeapProfiler.stopSampling')
    return totalBytes(profile.head) / frames
}

const browser = await chromium.launch(config.use?.launchOptions)
const rows = []
for (const { sprites, particles } of loads) {
    const page = await browser.newPage()
    await openHarness(page, 'e2e/render-load.ts')
    const sorts = await page.evaluate<number[]>(`harness.prepare(${sprites}, ${particles})`)
    const times = await page.evaluate<number[]>(`harness.run(${frames})`)
    const rounded = (ms: number): number => Number(ms.toFixed(1))
    rows.push({
        sprites,
        particles,
        'first ms': rounded(times[0]!),
        'median ms': rounded(percentile(times, 0.5)),
        'p99 ms': rounded(percentile(times, 0.99)),
        'Array sort alone, ms': rounded(percentile(sorts, 0.5)),
        'bytes a frame': Math.round(await bytesEachFrame(page)),
    })
    await page.close()
}
await browser.close()
console.table(rows)
