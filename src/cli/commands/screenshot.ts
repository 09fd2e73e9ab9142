import { extname } from 'node:path'
import type { Browser } from '@playwright/test'
import type { CAC } from 'cac'
import { modes } from '../../content/catalog.ts'
import { messageOf } from '../../content/errors.ts'
import type { Level, Mode } from '../../content/level.ts'
import { parseTouchScript, type TouchScript } from '../../replay/touch-script.ts'
import type { Setup } from '../../runtime/session.ts'
import { solve } from '../../bot/bot.ts'
import { findChromium, softwareWebGl } from '../../testing-api/chromium.ts'
import { openStage } from '../../testing-api/stage.ts'
import { readSourceFile } from '../../node/disk.ts'
import { listFlag, numberFlag, textFlag, UsageError, withSourceFlags } from '../arguments.ts'
import type { SourceFlags } from '../arguments.ts'
import { openWatched } from '../run-files.ts'
import { setupOf, type RunFlags } from '../flags.ts'
import { print, warn } from '../output/terminal.ts'

type Flags = SourceFlags &
    Pick<RunFlags, 'seed' | 'option'> &
    Partial<Record<'mode' | 'time' | 'out' | 'size' | 'input' | 'replay', unknown>> & {
        bot?: boolean
    }

const modeOf = (flags: Flags): Mode => {
    const text = textFlag('--mode', flags.mode) ?? (flags.replay === undefined ? 'play' : 'watch')
    const mode = modes.find((each) => each === text)
    if (!mode) throw new UsageError(`--mode should be one of ${modes.join(', ')}, not "${text}"`)
    if (flags.bot && flags.input !== undefined)
        throw new UsageError('Give --input or --bot, not both')
    if (mode !== 'play' && (flags.bot || flags.input !== undefined))
        throw new UsageError('--input and --bot go with --mode play')
    if (mode !== 'watch' && flags.replay !== undefined)
        throw new UsageError('--replay goes with --mode watch')
    return mode
}

const sizeOf = (flag: unknown): { width: number; height: number } => {
    const text = textFlag('--size', flag) ?? '1280x720'
    const [width = 0, height = 0] = /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number) ?? []
    if ([width, height].every((side) => side >= 64 && side <= 4096)) return { width, height }
    throw new UsageError(`--size should be like 1280x720, each from 64 to 4096, not "${text}"`)
}

/** In order of time. With several, each has its time in its name. */
const shotsOf = (flags: Flags): { at: number; path: string }[] => {
    const path = textFlag('--out', flags.out) ?? 'screenshot.png'
    const ending = extname(path)
    if (ending.toLowerCase() !== '.png')
        throw new UsageError(`--out should end in .png, not "${path}"`)
    const given = listFlag('--time', flags.time).flatMap((list) => list.split(','))
    const times = new Set(
        given.map((text) => numberFlag('--time', text, { min: -14_400, max: 14_400 })!),
    )
    if (times.size <= 1) return [{ at: [...times][0] ?? 0, path }]
    return [...times]
        .sort((a, b) => a - b)
        .map((at) => ({ at, path: `${path.slice(0, -ending.length)}-${at}${ending}` }))
}

const scriptOf = async (level: Level, setup: Setup, flags: Flags): Promise<TouchScript> => {
    const path = textFlag('--input', flags.input)
    if (path !== undefined) return parseTouchScript(await readSourceFile(path), path)
    return flags.bot ? (await solve(level, setup)).script : { version: 1, touches: [] }
}

const launch = async (): Promise<Browser> => {
    const { chromium } = await import('@playwright/test').catch(() => {
        throw new UsageError(
            'screenshot needs Playwright. Run "npm install --save-dev @playwright/test", and "npx playwright install chromium" if you have no Chrome',
        )
    })
    const executablePath = findChromium(chromium.executablePath())
    return chromium.launch({ executablePath, args: [softwareWebGl] }).catch((cause: unknown) => {
        throw new UsageError(
            `Chromium could not be started (${messageOf(cause).split('\n')[0]}). Run "npx playwright install chromium", or name a browser in JUDGELINE_CHROMIUM`,
        )
    })
}

const screenshot = async (sources: string[], flags: Flags): Promise<void> => {
    const [mode, viewport, shots] = [modeOf(flags), sizeOf(flags.size), shotsOf(flags)]
    const { level, replay } = await openWatched(sources, flags)
    const setup = { ...setupOf(flags, level.engine), aspect: viewport.width / viewport.height }
    const { aspect, seed, options } = setup

    const browser = await launch()
    try {
        const script = mode === 'play' ? await scriptOf(level, setup, flags) : undefined
        const order = { mode, script, replay, aspect, seed, options }
        const stage = await openStage(
            await browser.newPage({ viewport }),
            { level, sources },
            order,
        )
        for (const { at, path } of shots) {
            await stage.screenshot({
                at: mode === 'preview' ? at : Math.max(at, await stage.time()),
                path,
            })
            const reached = await stage.time()
            if (mode !== 'preview' && Math.abs(reached - at) > 0.02)
                warn(
                    `there is no frame at ${at} s; this is the nearest, at ${reached.toFixed(2)} s`,
                )
            print(path)
        }
    } finally {
        await browser.close()
    }
}

export const registerScreenshot = (cli: CAC): void => {
    const command = cli
        .command('screenshot [...sources]', 'Save a frame of any mode as a PNG')
        .option('--mode <name>', 'play, watch, preview or tutorial (default: play)')
        .option(
            '--time <seconds>',
            'Level time, or how far to scroll a preview; may be repeated (default: 0)',
        )
        .option('--out <file.png>', 'Where to save it (default: screenshot.png)')
        .option('--size <WxH>', 'In pixels (default: 1280x720)')
        .option('--input <file>', 'Play a touch script')
        .option('--bot', 'Let the bot play')
        .option('--replay <file.scp>', 'Watch a replay')
        .option('--seed <n>', "Seed of the engine's randomness (default: 0)")
        .option('--option <name=value>', 'Set an option of the engine; may be repeated')
    withSourceFlags(command).action(screenshot)
}
