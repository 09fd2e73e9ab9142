import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import { openHarness } from './support/harness.ts'
import { cliPath, serve, serveStatic, sitePath } from './support/serve.ts'

const judgeline = (...args: string[]) =>
    spawnSync(process.execPath, [cliPath, ...args], { encoding: 'utf8' })

const write = (name: string, content: string) => {
    const path = test.info().outputPath(name)
    mkdirSync(join(path, '..'), { recursive: true })
    writeFileSync(path, content)
    return path
}

/** Sends the path and the headers exactly as given, which `fetch` would not. */
const statusOf = (url: string, path: string, headers = {}) =>
    new Promise((resolve, reject) => {
        const { hostname, port } = new URL(url)
        get({ hostname, port, path, headers }, (response) =>
            resolve(response.resume().statusCode),
        ).on('error', reject)
    })

const project = (title: string) => `
import { defineEngine, defineProject, PlayArchetype } from 'judgeline/script'
class Note extends PlayArchetype {}
export default defineProject({
    engine: defineEngine({ name: 'mine', title: '${title}', play: { archetypes: [Note] } }),
    levels: [{ name: 'one', data: { bgmOffset: 0, entities: [] } }],
})`

/** `openSite` in a blank page of the given site, as `window.site`. */
const openSiteAt = async (page, url: string) => {
    await openHarness(page, 'e2e/support/site.ts', url)
    await page.evaluate('harness.open().then((site) => { window.site = site })')
}

test('unusable arguments and input give status 2 and one line on standard error', () => {
    const thrower = write('thrower.ts', '\n\nthrow new Error("no \\x1b[2Jway")')
    for (const [args, message] of [
        [['fly'], 'There is no command "fly"'],
        [['run', '--fast'], 'Unknown option `--fast`'],
        [['serve', '--port', 'x'], '--port should be a whole number'],
        [
            ['run', write('broken.json', '{"entities": ['), '--json'],
            'broken.json: is not valid JSON',
        ],
        [['run', thrower], 'thrower.ts:3:7: no way'],
    ] as const) {
        const { status, stdout, stderr } = judgeline(...args)
        expect([status, stdout, stderr.trim().split('\n')]).toEqual([
            2,
            '',
            [expect.stringContaining(message)],
        ])
    }
})

test('serve lists the bundled levels, and gives nothing else to anyone else', async () => {
    const { url, stop } = await serve()
    try {
        const { items } = await (await fetch(`${url}sonolus/levels/list`)).json()
        expect([...new Set(items.map((item) => item.engine.name))]).toEqual([
            'starlane',
            'bandori',
            'pjsekai',
        ])
        expect(await statusOf(url, items[0].data.url)).toBe(200)
        for (const path of ['/../lib/cli.js', '/..%2flib%2fcli.js', '/..%5clib%5ccli.js', '/%00']) {
            expect(await statusOf(url, path)).toBe(404)
        }
        expect(await statusOf(url, '/%')).toBe(400)
        expect(await statusOf(url, '/', { host: 'rebound.invalid' })).toBe(403)
        expect(await statusOf(url, '/', { origin: 'http://other.invalid' })).toBe(403)
        expect(judgeline('serve', '--port', new URL(url).port).stderr).toContain('in use')
    } finally {
        await stop()
    }
})

test('a server with no CORS headers is read through the relay, and explained without it', async ({
    page,
}) => {
    const hosts = await Promise.all([
        serveStatic(join(sitePath, 'bundled'), '/songs/'),
        serve(),
        serve(['--host', '127.0.0.1']),
        serveStatic(sitePath, '/a/b/'),
    ])
    const [songs, local, shared, fixed] = hosts
    const load = `harness.load(site, '${songs.url.slice(0, -1)}', 'paper-lanterns')`
    try {
        await openSiteAt(page, local.url)
        expect(await page.evaluate(load)).toBe('bandori')

        await openSiteAt(page, shared.url)
        await expect(page.evaluate(load)).rejects.toThrow('only the servers on the command line')
        expect(shared.output()).toContain('█▀')

        await openSiteAt(page, fixed.url)
        await expect(page.evaluate(load)).rejects.toThrow(/CORS.*\.scp/)
        expect(await page.evaluate('harness.engineTitles(site)')).toHaveLength(3)
    } finally {
        await Promise.all(hosts.map((host) => host.stop()))
    }
})

test('a development server on this machine is listed again for each page', async () => {
    const build = (name: string) =>
        write(
            'dev/sonolus/levels/list',
            JSON.stringify({ items: [{ name, engine: { name: 'dev' } }] }),
        )
    const dev = await serveStatic(join(build('first'), '../../..'))
    const { url, stop } = await serve([dev.url])
    try {
        build('second')
        await fetch(`${url}judgeline.json`)
        const { items } = await (await fetch(`${url}sonolus/levels/list`)).json()
        expect(items).toMatchObject([{ name: 'second' }])
    } finally {
        await Promise.all([stop(), dev.stop()])
    }
})

test('the built site opens offline, under a sub-path', async ({ page }) => {
    const { url, stop } = await serveStatic(sitePath, '/games/play/')
    await page.goto(url)
    await page.waitForFunction(() => navigator.serviceWorker.controller).finally(stop)
    await page.reload()
    await expect(page.getByText('Paper Lanterns').first()).toBeVisible({ timeout: 30_000 })
})

test('the page hears of each save of a module, a broken or deleted one too', async ({ page }) => {
    const path = write('mine.ts', project('First'))
    const { url, stop } = await serve([path])
    try {
        const listening = page.waitForResponse(`${url}events`)
        await openSiteAt(page, url)
        await page.evaluate(
            'void site.onChange(() => harness.engineTitles(site).catch(String).then((seen) => { window.seen = seen }))',
        )
        await listening
        expect(await page.evaluate('harness.engineTitles(site)')).toEqual(['First'])
        const seen = () =>
            expect.poll(() => page.evaluate('String(window.seen)'), { timeout: 30_000 })

        write('mine.ts', 'const = 1')
        await seen().toContain('mine.ts:1:7')
        rmSync(path)
        await seen().toContain('no such file')
        write('mine.ts', project('Second'))
        await seen().toBe('Second')
    } finally {
        await stop()
    }
})
