import type { Page } from '@playwright/test'
import { build } from 'esbuild'

const html =
    '<!doctype html><meta name="viewport" content="width=device-width"><body style="margin:0">'

/** A script that puts a module's exports in `window.harness`. */
export const bundleHarness = async (entry: string): Promise<string> => {
    const { outputFiles } = await build({
        entryPoints: [entry],
        bundle: true,
        write: false,
        format: 'iife',
        globalName: 'harness',
        footer: { js: 'window.harness = harness' },
    })
    return outputFiles[0]!.text
}

/**
 * Opens a blank page with one module bundled into it. Its exports are `window.harness`.
 * Given a running `site`, the page is one of that site's.
 */
export const openHarness = async (page: Page, entry: string, site?: string): Promise<void> => {
    if (site) {
        // A page made up by a route would count as public, and so could not reach loopback.
        await page.goto(`${site}judgeline.json`)
    } else {
        await page.route('http://localhost/harness', (route) =>
            route.fulfill({ contentType: 'text/html', body: html }),
        )
        await page.goto('http://localhost/harness')
    }
    await page.addScriptTag({ content: await bundleHarness(entry) })
}
