import type { Plays } from '../passes/plays.ts'
import { combine, nameOf, variationsOf, vary, type Variation } from '../sweep/variations.ts'
import type { AssetChoice } from './assets.ts'
import { mixedRuns, settingOf, untouchedRuns, type Setting } from './runs.ts'
import type { Scenario } from './scenario.ts'

/**
 * Deals the variations twice, so that two groups share at most one. The groups that differ then
 * tell which variation is the cause, and one that is masked in a group has a second chance.
 */
const dealTwice = (variations: readonly Variation[]): [Variation[][], Variation[][]] => {
    const first = combine(variations, Math.ceil(Math.sqrt(variations.length)))
    return [first, combine(variations, first.length + 1)]
}

/** The runs of a sweep. Those of the second deal have `otherAssets`. */
export const planSweep = async (
    plays: Plays,
    otherAssets: AssetChoice | undefined,
): Promise<Scenario[]> => {
    const { level, setup } = plays
    const variations = variationsOf(level.engine, setup)
    const wholeUnder = (group: readonly Variation[]): Setting => ({
        ...settingOf({ level, setup: vary(level.engine, setup, group) }),
        varied: group.map(nameOf),
    })
    const [first, second] = dealTwice(variations)
    const scenarios: Scenario[] = []
    for (const [place, group] of [...first, ...second].entries()) {
        const id = `sweep-${place + 1}`
        // Only a play can tell which stretches make a sample.
        const varied = level.engine.play && (await plays.under(group))
        const assets = place < first.length ? undefined : otherAssets
        const setting = { ...wholeUnder(group), ...(varied && settingOf(varied)), assets }
        if (varied) scenarios.push(...(await mixedRuns(varied, id, setting)))
        scenarios.push(
            ...untouchedRuns(`${id}-`, setting).filter(({ mode }) => mode !== 'tutorial'),
        )
    }
    // Of all these conditions, a tutorial has only the screen.
    const tutorials = variations
        .filter((each) => 'aspect' in each)
        .flatMap((screen, place) => untouchedRuns(`screen-${place + 1}-`, wholeUnder([screen])))
        .filter(({ mode }) => mode === 'tutorial')
    return [...scenarios, ...tutorials]
}
