import { readFile } from 'node:fs/promises'
import { test as base, expect, type Locator, type Page } from '@playwright/test'
import { upload, type Upload } from './app-levels.ts'
import { serveStatic } from './support/serve.ts'

export const sizes = {
    desktop: { viewport: { width: 1280, height: 720 }, hasTouch: true },
    phone: { viewport: { width: 844, height: 390 }, hasTouch: true, isMobile: true },
}

/**
 * `site` is the built site on a plain host, under a sub-path. Every test also fails on an uncaught
 * error, and on a breach of the content security policy.
 */
export const test = base.extend<{ faults: string[] }, { site: string }>({
    site: [
        // oxlint-disable-next-line no-empty-pattern -- Playwright reads this pattern
        async ({}, use) => {
            const host = await serveStatic(undefined, '/games/judgeline/')
            await use(host.url)
            await host.stop()
        },
        { scope: 'worker' },
    ],
    serviceWorkers: 'block',
    faults: [
        async ({ context }, use) => {
            const faults: string[] = []
            context.on('weberror', (error) => faults.push(error.error().stack ?? ''))
            context.on('console', (message) => {
                if (message.text().includes('Content Security Policy')) faults.push(message.text())
            })
            await use(faults)
            expect(faults).toEqual([])
        },
        { auto: true },
    ],
})

/** Patient enough for a loaded machine that renders in software. */
export const check = expect.configure({ timeout: 30_000 })

/** A button, or a link that looks like one. */
export const control = (scope: Page | Locator, name: string | RegExp): Locator =>
    scope
        .getByRole('button', { name, exact: true })
        .or(scope.getByRole('link', { name, exact: true }))

export const stage = (page: Page): Locator => page.getByRole('img', { name: 'The stage' })

export const chooseFiles = async (
    page: Page,
    button: string,
    files: Upload[] | string,
): Promise<void> => {
    const chooser = page.waitForEvent('filechooser')
    await control(page, button).click()
    await (await chooser).setFiles(files)
}

export const importFiles = async (page: Page, ...files: Upload[]): Promise<void> => {
    await chooseFiles(page, 'Import files', files)
    await check(page.getByText(/^Imported \d/)).toBeVisible()
    await control(page, 'Dismiss').click()
}

export const dropFile = (page: Page, { name, buffer }: Upload): Promise<void> =>
    page.evaluate(
        ([name, base64]) => {
            const dataTransfer = new DataTransfer()
            dataTransfer.items.add(
                new File([Uint8Array.from(atob(base64!), (c) => c.charCodeAt(0))], name!),
            )
            document.body.dispatchEvent(
                new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
            )
        },
        [name, buffer.toString('base64')],
    )

export const downloadFrom = async (page: Page, button: string): Promise<Upload> => {
    const started = page.waitForEvent('download')
    await control(page, button).click()
    const download = await started
    return upload(download.suggestedFilename(), await readFile(await download.path()))
}

/** The value that a list of figures gives for a term. */
export const figure = (page: Page, term: string): Locator =>
    page.locator(`dt:text-is("${term}") + dd`)

export const checkFigures = async (page: Page, figures: Record<string, string>): Promise<void> => {
    for (const [term, value] of Object.entries(figures))
        await check(figure(page, term), term).toHaveText(value)
}

export const levelTitles = (page: Page, shelf = 'Your library'): Locator =>
    page
        .locator('section', { has: page.getByRole('heading', { name: shelf, exact: true }) })
        .getByRole('heading', { level: 3 })
