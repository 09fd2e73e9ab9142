import type { Level } from '../../content/level.ts'
import type { TouchScript } from '../../replay/touch-script.ts'
import { seededRandom } from '../../runtime/random.ts'
import type { Plays } from '../passes/plays.ts'
import type { Touches } from '../passes/touches.ts'
import { randomTouches } from '../passes/random-touches.ts'
import { otherAssetChoices } from './assets.ts'
import { edgeScripts } from './edges.ts'
import { mistakes, trimmed, withMistake } from './mistakes.ts'
import { planSweep } from './plan-sweep.ts'
import { mixedRuns, playAndReplay, settingOf, untouchedRuns } from './runs.ts'
import type { Scenario } from './scenario.ts'

// The runs that a baseline is saved with. The plainest come first, because a change is reported
// from the first run that shows it.

const seekCount = 24

const mistakeTitles: Record<keyof typeof mistakes, string> = {
    early: 'early touches',
    late: 'late touches',
    missed: 'no touches',
    aside: 'touches off to the side',
    resting: 'fingers that land long before their time',
    overheld: 'fingers that lift late',
    released: 'holds released early',
    interrupted: 'holds lifted for a moment',
    slipped: 'holds that slip to the side',
}

const keepingAll = (scenario: Scenario): Scenario => ({ ...scenario, frames: 'all' })

/** The plays under the plain conditions, with their replays. `sample` has their stretches. */
const planPlays = async (plays: Plays, sample: Plays): Promise<Scenario[]> => {
    const { level, setup } = sample
    const { seed = 0, stretches } = setup
    const [whole, sampled] = [settingOf(plays), settingOf(sample)]
    const { script } = await plays.botTouches()
    const [exact, replay] = playAndReplay('exact', 'the exact play', script, whole)
    const { session } = (await plays.play('bot'))[0]!
    if (!session) return [keepingAll(exact)]

    const span = { from: session.startTime, to: session.frame.time, aspect: session.given.aspect }
    const inSample = (id: string, title: string, touches: TouchScript): Scenario[] =>
        playAndReplay(id, `the play with ${title}`, trimmed(touches, stretches), sampled)
    const mixed = await mixedRuns(plays, 'mixed', whole)
    const random = seededRandom(seed)
    const seeking: Scenario = {
        ...mixed[1]!,
        id: 'seeks',
        title: `${mixed[1]!.title}, after a seek`,
        conditions: { ...whole.conditions, stretches: [] },
        seeks: Array.from(
            { length: seekCount },
            () => span.from + random() * (span.to - span.from),
        ),
    }
    await sample.botTouches()
    const edges = await edgeScripts(level, setup, sample.solution!)
    return [
        keepingAll(exact),
        { ...replay, ...sampled },
        ...(Object.keys(mistakes) as (keyof typeof mistakes)[]).flatMap((id) =>
            inSample(id, mistakeTitles[id], withMistake(script, mistakes[id], seed)),
        ),
        ...mixed,
        seeking,
        ...inSample('random', 'random touches', randomTouches(span, seed)),
        ...edges.map((edge): Scenario => ({ ...edge, mode: 'play', frames: 'none', ...sampled })),
    ]
}

/** The runs of a level's own baseline. */
export const planBaseline = async (plays: Plays): Promise<Scenario[]> => {
    const { level } = plays
    const sample = level.engine.play ? await plays.under([]) : plays
    const [exact = [], ...played] = level.engine.play ? await planPlays(plays, sample) : []
    const scenarios = [exact, untouchedRuns('', settingOf(plays)).map(keepingAll), played].flat()
    const assetChoices = otherAssetChoices(level)
    for (const assets of assetChoices) {
        const [id, setting] = [`${assets}-assets`, { ...settingOf(sample), assets }]
        scenarios.push(
            ...(await mixedRuns(sample, id, setting)),
            ...untouchedRuns(`${id}-`, setting),
        )
    }
    return [...scenarios, ...(await planSweep(plays, assetChoices[0]))]
}

/** The runs of an author's own touches. */
export const planInput = (level: Level, { script, setup }: Touches): Scenario[] => {
    const [play, replay] = playAndReplay('input', 'the play', script, settingOf({ level, setup }))
    return [keepingAll(play), replay]
}
