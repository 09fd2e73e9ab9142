import type { TouchScript } from '../../replay/touch-script.ts'
import type { Plays } from '../passes/plays.ts'
import { anyMistake, trimmed, withMistake } from './mistakes.ts'
import { storedConditions, type Scenario } from './scenario.ts'

/** What several scenarios share. */
export type Setting = Pick<Scenario, 'conditions' | 'varied' | 'assets'>

export const settingOf = ({ level, setup }: Pick<Plays, 'level' | 'setup'>): Setting => ({
    conditions: storedConditions(level.engine, setup),
})

export const playAndReplay = (
    id: string,
    title: string,
    script: TouchScript,
    setting: Setting,
): [Scenario, Scenario] => {
    const shared = { frames: 'some', ...setting } as const
    const replay = { id: `${id}-replay`, title: `the replay of ${title}`, isReplay: true }
    return [
        { id, title, mode: 'play', ...shared, script },
        { ...replay, mode: 'watch', ...shared },
    ]
}

/** The autoplay, the preview and the tutorial. */
export const untouchedRuns = (prefix: string, setting: Setting): Scenario[] =>
    (['watch', 'preview', 'tutorial'] as const).map((mode) => {
        const name = mode === 'watch' ? 'autoplay' : mode
        return { id: prefix + name, title: `the ${name}`, mode, frames: 'some', ...setting }
    })

/** A play that has every kind of mistake, and its replay. There are none without a play mode. */
export const mixedRuns = async (
    plays: Plays,
    id: string,
    setting: Setting,
): Promise<Scenario[]> => {
    if (!plays.level.engine.play) return []
    const { seed = 0, stretches } = plays.setup
    const { script } = await plays.botTouches()
    const mixed = trimmed(withMistake(script, anyMistake, seed), stretches)
    return playAndReplay(id, 'the play with mixed mistakes', mixed, setting)
}
