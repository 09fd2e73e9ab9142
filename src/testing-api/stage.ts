import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { JSHandle, Page } from '@playwright/test'
import { bundleForPage } from '../node/bundle.ts'
import { isBuilt, readBundledManifest } from '../node/bundled.ts'
import { packageFolder, saveFile, siteFolder } from '../node/disk.ts'
import { isModulePath } from '../node/module.ts'
import { writeCollection } from '../content/sources/collection.ts'
import { absenceOf } from '../content/formats/engine.ts'
import { ContentError } from '../content/errors.ts'
import type { DriverSetup } from '../driver/driver.ts'
import { EngineFault, type Site } from '../runtime/fault.ts'
import { limits } from '../runtime/limits.ts'
import type { Note, Result } from '../runtime/scoring/result.ts'
import type { Contents } from './level.ts'
import type { StageOrder, StagePage, StageStatus } from './stage-page.ts'
import { useSteppedClock } from './stepped.ts'

/** The real player in a page, on a clock that only the test moves. An engine's fault is thrown. */
export type Stage = {
    /**
     * Steps every frame up to this level time, or to the end if that comes first. Only watch mode
     * can go back. A preview scrolls this far along its canvas.
     */
    advanceTo(time: number): Promise<void>
    /** A PNG of the stage with its HUD, now or at a level time. */
    screenshot(options?: { at?: number; path?: string }): Promise<Buffer>
    /** The level time of the latest frame. */
    time(): Promise<number>
    /** The notes judged so far, in that order. */
    notes(): Promise<Note[]>
    /** The values given to `DebugLog` so far. An engine logs only with `debug: true`. */
    logs(): Promise<number[]>
    /** Runs a play or a watch to its end. */
    finish(): Promise<Result>
}

/** Every request is answered by the test's own process. None goes to the network. */
const base = 'http://localhost/judgeline-stage/'

const html = `<!doctype html><html lang="en"><title>Judgeline</title>
<meta name="viewport" content="width=device-width">
<body style="margin:0;background:#000"><main style="width:100vw;height:100vh"></main>`

let pageCode: Promise<string> | undefined

/** Bundled here, so that the package need not ship its browser dependencies twice. */
const bundlePage = async (): Promise<string> => {
    const { build } = await import('esbuild')
    const { outputFiles } = await build({
        entryPoints: [join(packageFolder, 'dist', 'lib', 'stage-page.js')],
        bundle: true,
        write: false,
        format: 'esm',
        logLevel: 'silent',
    })
    return outputFiles[0]!.text
}

const engineScripts = async ({ level: { engine }, paths }: Contents): Promise<string[]> => {
    if (!('backend' in engine)) return []
    const { modules = [] } = isBuilt() ? await readBundledManifest() : {}
    const bundled = modules.find(({ hash }) => hash === engine.hash)
    if (bundled) return [await readFile(join(siteFolder, bundled.url), 'utf8')]
    return Promise.all(
        paths.filter(isModulePath).map(async (path) => (await bundleForPage(path)).code),
    )
}

const errorOf = (
    { level }: Contents,
    { code, message }: NonNullable<StageStatus['fault']>,
): Error => (code ? new EngineFault(code, {}, message) : new ContentError(level.name, message))

export const openStage = async (
    page: Page,
    contents: Contents,
    given: Pick<StageOrder, 'mode' | 'script' | 'replay'>,
    { aspect = 16 / 9, seed = 0, options, debug, inputOffset, audioOffset }: DriverSetup,
    onLog?: (site: Site, value: number) => void,
): Promise<Stage> => {
    const { level } = contents
    if (!level.engine[given.mode]) throw absenceOf(level.engine, given.mode)
    const engines = (await engineScripts(contents)).map(
        (code, i) => [`engine-${i}.js`, code] as const,
    )
    const files = new Map<string, string | Buffer>([
        ['index.html', html],
        ['stage.js', await (pageCode ??= bundlePage())],
        ['level.scp', Buffer.from(await writeCollection({ levels: [level.entry!] }))],
        ...engines,
    ])
    await page.unroute(`${base}*`)
    await page.route(`${base}*`, (route) => {
        const name = route.request().url().slice(base.length)
        const contentType = name.endsWith('.js') ? 'text/javascript' : 'text/html'
        return route.fulfill(
            files.has(name) ? { body: files.get(name), contentType } : { status: 404 },
        )
    })
    await useSteppedClock(page)
    await page.goto(`${base}index.html`)

    const order: StageOrder = {
        ...given,
        aspect,
        seed,
        options,
        debug,
        settings: { inputOffset, audioOffset },
        engines: engines.map(([name]) => base + name),
        engineHash: level.engine.hash,
    }
    // The import is given as text, because a test runner's compiler may rewrite it in a function.
    const module = await page.evaluateHandle<typeof import('./stage-page.ts')>(
        `import('${base}stage.js')`,
    )
    const opened = await module.evaluateHandle(
        ({ open }, json) => open(json),
        JSON.stringify(order),
    )
    const refusal = await opened.evaluate((value) =>
        value && 'message' in value ? value : undefined,
    )
    if (refusal) throw errorOf(contents, refusal)
    const stage = opened as JSHandle<StagePage>

    const logs: number[] = []
    const status = async (): Promise<StageStatus> => {
        const json = await stage.evaluate((inPage) => JSON.stringify(inPage.status()))
        const now = JSON.parse(json) as StageStatus
        for (const { site, value } of now.newLogs) {
            logs.push(Number(value))
            onLog?.(site, Number(value))
        }
        if (now.fault) throw errorOf(contents, now.fault)
        return now
    }
    const advanceTo = async (time: number): Promise<void> => {
        if (!Number.isFinite(time)) throw new RangeError(`Cannot advance to ${time}`)
        await stage.evaluate((inPage, to) => inPage.advanceTo(to), time)
        const now = await status()
        if (given.mode !== 'preview' && given.mode !== 'watch' && time < now.time - 1 / 60)
            throw new RangeError(`Cannot go back to ${time} s from ${now.time.toFixed(3)} s`)
    }

    return {
        advanceTo,
        async screenshot({ at, path } = {}) {
            if (at !== undefined) await advanceTo(at)
            const png = Buffer.from(await stage.evaluate((inPage) => inPage.capture()), 'base64')
            if (path !== undefined) await saveFile(path, png)
            return png
        },
        time: async () => (await status()).time,
        notes: async () => (await status()).notes,
        logs: () => status().then(() => [...logs]),
        async finish() {
            if (given.mode !== 'play' && given.mode !== 'watch')
                throw new RangeError(`A ${given.mode} has no end`)
            await advanceTo(2 * limits.levelSeconds)
            return (await status()).result!
        },
    }
}
