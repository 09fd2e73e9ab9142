import { extname } from 'node:path'
import type { Browser } from '@playwright/test'
import { solve } from '../../bot/bot.ts'
import { modes } from '../../content/catalog.ts'
import { messageOf } from '../../content/errors.ts'
import type { Mode } from '../../content/level.ts'
import { badValue, checkChoice, checkNumber, UsageError } from '../../driver/usage.ts'
import { openLevelWithInput } from '../../node/inputs.ts'
import { noTouches } from '../../replay/touch-script.ts'
import { findChromium, softwareWebGl } from '../../testing-api/chromium.ts'
import { openStage } from '../../testing-api/stage.ts'
import { defineCommand, itemsOf, type Values } from '../arguments.ts'
import {
    checkTouchFlags,
    conditionsOf,
    pickFlags,
    playerConditionFlags,
    setupOf,
    touchFlags,
} from '../flags.ts'
import { debugLogLine } from '../output/run-report.ts'
import { note, print, warn } from '../../node/terminal.ts'

const screenshotFlags = {
    mode: { value: 'name', help: 'play, watch, preview or tutorial (default: play)' },
    time: {
        value: 'seconds',
        repeats: true,
        help: 'Level time, or how far to scroll a preview (default: 0)',
    },
    out: { value: 'file.png', help: 'Where to save it (default: screenshot.png)' },
    size: { value: 'WxH', help: 'In pixels (default: 1280x720)' },
    ...touchFlags,
    input: { value: 'file', help: 'Play a touch script' },
    replay: { value: 'file.scp', help: 'Watch a replay' },
    ...pickFlags,
    ...playerConditionFlags,
} as const

type Flags = Values<typeof screenshotFlags>

const modeOf = (flags: Flags): Mode => {
    const mode =
        checkChoice('mode', flags.mode, modes) ?? (flags.replay === undefined ? 'play' : 'watch')
    checkTouchFlags(flags)
    if (mode !== 'play' && (flags.bot || flags.input !== undefined))
        throw new UsageError('--input and --bot go with --mode play')
    if (mode !== 'watch' && flags.replay !== undefined)
        throw new UsageError('--replay goes with --mode watch')
    return mode
}

const sizeOf = (text = '1280x720'): { width: number; height: number } => {
    const [width = 0, height = 0] = /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number) ?? []
    if ([width, height].every((side) => side >= 64 && side <= 4096)) return { width, height }
    throw badValue('size', 'like 1280x720, each from 64 to 4096', text)
}

/** In order of time. With several, each has its time in its name. */
const shotsOf = (flags: Flags): { at: number; path: string }[] => {
    const path = flags.out ?? 'screenshot.png'
    const ending = extname(path)
    if (ending.toLowerCase() !== '.png')
        throw new UsageError(`--out should end in .png, not "${path}"`)
    const times = new Set(
        itemsOf(flags.time).map((text) =>
            checkNumber('time', text, { min: -14_400, max: 14_400 })!,
        ),
    )
    if (times.size <= 1) return [{ at: [...times][0] ?? 0, path }]
    return [...times]
        .sort((a, b) => a - b)
        .map((at) => ({ at, path: `${path.slice(0, -ending.length)}-${at}${ending}` }))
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

const takeShots = async (paths: string[], flags: Flags): Promise<void> => {
    const [mode, viewport, shots] = [modeOf(flags), sizeOf(flags.size), shotsOf(flags)]
    const conditions = conditionsOf(flags)
    const inputPath = flags.input ?? flags.replay
    const { level, replay, ...input } = await openLevelWithInput(
        paths,
        flags,
        inputPath,
        mode === 'play' ? 'play' : 'watch',
    )
    if (replay && mode === 'play')
        throw new UsageError('--input takes a touch script here; give a replay to --replay')
    const setup = {
        ...setupOf(level.engine, conditions, { mode, replay }),
        aspect: viewport.width / viewport.height,
    }

    for (const { message } of level.warnings) warn(message)

    const browser = await launch()
    try {
        const touches = flags.bot ? (await solve(level, setup)).script : (input.script ?? noTouches)
        const script = mode === 'play' ? touches : undefined
        const page = await browser.newPage({ viewport })
        const stage = await openStage(
            page,
            { level, paths },
            { mode, script, replay },
            setup,
            (site, value) => note(debugLogLine(level.engine, site, value)),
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

export const screenshot = defineCommand({
    name: 'screenshot',
    operands: '[...sources]',
    summary: 'Save a frame of any mode as a PNG',
    flags: screenshotFlags,
    run: takeShots,
})
