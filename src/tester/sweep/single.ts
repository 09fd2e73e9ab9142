import type { Mode } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import type { WatchSession } from '../../runtime/session.ts'
import { compareWatch } from '../checks/watch.ts'
import type { Observation } from '../findings.ts'
import { Trace } from '../observers/trace.ts'
import { canPause, debugPlay } from '../passes/debug.ts'
import type { Play, Plays } from '../passes/plays.ts'
import { runTraced } from '../passes/traced.ts'
import { compareReplay } from '../passes/watch.ts'
import { compareWithPreview, compareWithReplay, type Contrast } from './ignored-option.ts'
import { compareMirror } from './mirror.ts'
import { hasChanged, type Showing } from './outputs.ts'
import type { Variation } from './variations.ts'

/** A careless play, its replay and the preview, under one set of conditions. */
export type Tour = { found: Observation[]; showings: Partial<Record<Mode, Showing>> }

/** After an error the modes are bound to differ, so they are not compared. */
const hasError = (found: readonly Observation[]): boolean =>
    found.some(({ severity }) => severity === 'error')

/** Runs a mode with the checks, and adds it to a tour. */
const visit = async (
    tour: Tour,
    { level }: Plays,
    mode: Mode,
    setup: DriverSetup,
): Promise<void> => {
    if (!level.engine[mode]) return
    const trace = new Trace(setup, mode === 'watch' ? 1 : 0)
    const { found, session, fault } = await runTraced(mode, level, setup, trace)
    tour.found.push(...found)
    if (session && !fault) tour.showings[mode] = { session, trace }
}

const playAndWatch = async (tour: Tour, plays: Plays): Promise<void> => {
    const { engine } = plays.level
    if (!engine.play) return visit(tour, plays, 'watch', plays.setup)
    const [play] = (await plays.play('careless')) as [Play]
    const { found, session, fault, trace, replay, touches } = play
    tour.found.push(...found)
    // Only a new search can have met notes that cannot be hit.
    if (!plays.isInherited) tour.found.push(...(await plays.play('bot'))[0]!.found)
    if (canPause(engine, 'play') || canPause(engine, 'watch'))
        tour.found.push(...(await debugPlay(plays, touches)))
    if (!session || fault) return
    tour.showings.play = { session, trace: trace! }
    await visit(tour, plays, 'watch', { ...plays.setup, replay })
    const { watch } = tour.showings
    if (!watch || hasError(found)) return
    tour.found.push(...compareWatch(session, watch.session as WatchSession))
    tour.found.push(...compareReplay(plays, play, watch.trace))
}

/** A mode that never read an option runs just the same with another value of it. */
const canAffect = (variation: Variation, showing: Showing | undefined): boolean => {
    if (!showing || 'aspect' in variation) return true
    const { mode, level, machine } = showing.session
    if ('inputOffset' in variation) return mode !== 'preview'
    return level.engine.configuration.options.some(
        ({ name }, place) =>
            name === variation.condition &&
            (name === '#SPEED' || machine.memory.optionsRead[place]),
    )
}

export const takeTour = async (plays: Plays): Promise<Tour> => {
    const tour: Tour = { found: [], showings: {} }
    await playAndWatch(tour, plays)
    await visit(tour, plays, 'preview', plays.setup)
    await visit(tour, plays, 'tutorial', { ...plays.setup, stretches: [] })
    return tour
}

/** The runtime applies the first. The second is about a player's delay, which a replay has not. */
const appliedOtherwise = ['#SPEED', '#EFFECT_AUTO']

const compareModes = (control: Tour, tour: Tour, plays: Plays, name: string): Observation[] => {
    const [play, watch, preview] = (['play', 'watch', 'preview'] as const).map(
        (mode): Contrast | undefined => {
            const [before, after] = [control.showings[mode], tour.showings[mode]]
            return before && after && { before, after }
        },
    )
    if (!play || appliedOtherwise.includes(name)) return []
    const option = plays.level.engine.configuration.options.find((each) => each.name === name)!
    if (name === '#MIRROR') return compareMirror(play, [watch ?? [], preview ?? []].flat())
    return [
        ...(watch ? compareWithReplay(option, play, watch) : []),
        ...(preview ? compareWithPreview(option, play, preview) : []),
    ]
}

/** `explained` holds the differences of a replay that only follow from an option which it ignores. */
export type Trial = { found: Observation[]; explained: Observation[]; hasEffect: boolean }

/** Takes the tour again with one condition changed, and compares how the modes follow the change. */
export const tryAlone = async (
    plays: Plays,
    control: Tour,
    variation: Variation,
): Promise<Trial> => {
    const tour: Tour = { found: [], showings: { ...control.showings } }
    const affects = (...modes: Mode[]): boolean =>
        modes.some(
            (mode) => plays.level.engine[mode] && canAffect(variation, control.showings[mode]),
        )
    if (affects('play', 'watch')) {
        tour.showings.play = tour.showings.watch = undefined
        await playAndWatch(tour, plays)
    }
    if (affects('preview')) {
        tour.showings.preview = undefined
        await visit(tour, plays, 'preview', plays.setup)
    }
    if ('aspect' in variation)
        await visit(tour, plays, 'tutorial', { ...plays.setup, stretches: [] })
    if (!('option' in variation)) return { found: tour.found, explained: [], hasEffect: true }

    const hasEffect = (['play', 'watch', 'preview'] as const).some((mode) => {
        const [before, after] = [control.showings[mode], tour.showings[mode]]
        return before && after ? hasChanged(before, after) : before !== after
    })
    const compared = hasError(tour.found)
        ? []
        : compareModes(control, tour, plays, variation.condition)
    const isReplayBlamed = compared.some(({ mode }) => mode !== 'preview')
    const explained = tour.found.filter(
        ({ code }) => isReplayBlamed && code === 'replay-looks-different',
    )
    return { found: [...tour.found, ...compared], explained, hasEffect }
}
