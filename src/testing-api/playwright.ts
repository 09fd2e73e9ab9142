import { test as base, type Page } from '@playwright/test'
import { solve } from '../bot/bot.ts'
import { modes } from '../content/catalog.ts'
import type { Mode } from '../content/level.ts'
import { resolveConditions, type RunConditions } from '../driver/conditions.ts'
import { asProperty, checkChoice } from '../driver/usage.ts'
import { readSourceFile } from '../node/disk.ts'
import { parseTouchScript, type TouchScript } from '../replay/touch-script.ts'
import { contentsOf, validScript, type LoadedLevel } from './level.ts'
import { openStage, type Stage } from './stage.ts'

export { expect } from '@playwright/test'
export { loadLevel } from './level.ts'
export type { Stage } from './stage.ts'
export { advanceTo, finishWith, playKeys, playTouches, render, useSteppedClock } from './stepped.ts'
export type { KeyPress } from './stepped.ts'

export type StageOptions = Omit<RunConditions, 'fps' | 'backend'> & {
    /** Default `play`. */
    mode?: Mode
    /**
     * What plays: `bot`, a touch script, or the path of one. Without any, the stage takes the
     * page's own input, such as that of `playTouches`.
     */
    touches?: 'bot' | TouchScript | (string & {})
}

export type Judgeline = {
    /** Fills the test's page with the player, standing at its first frame. */
    open(level: LoadedLevel, options?: StageOptions): Promise<Stage>
}

const open = async (
    page: Page,
    loaded: LoadedLevel,
    options: StageOptions = {},
): Promise<Stage> => {
    const { mode = 'play', touches, ...conditions } = options
    checkChoice('mode', mode, modes)
    if (touches !== undefined && mode !== 'play') throw new TypeError('`touches` is for play mode')
    const { level, paths } = contentsOf(loaded)
    const { setup, unused } = resolveConditions(level.engine, conditions, {
        mode,
        isInPlayer: true,
    })
    for (const remark of unused) process.emitWarning(remark(asProperty))

    const scriptOf = async (given: string | TouchScript): Promise<TouchScript> => {
        if (given === 'bot') return (await solve(level, { ...setup, fps: undefined })).script
        if (typeof given !== 'string') return validScript(given)
        return parseTouchScript(await readSourceFile(given), given)
    }
    const script = touches === undefined ? undefined : await scriptOf(touches)
    return openStage(page, { level, paths }, { mode, script }, setup)
}

type Fixtures = { judgeline: Judgeline }

// An inferred type would be published as an import of `playwright`, which users may not have.
/** Playwright's `test`, with the `judgeline` fixture. */
export const test: ReturnType<typeof base.extend<Fixtures>> = base.extend<Fixtures>({
    judgeline: ({ page }, use) => use({ open: (level, options) => open(page, level, options) }),
})
