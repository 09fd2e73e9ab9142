import type { Driver } from '../../driver/driver.ts'
import type { WatchSession } from '../../runtime/session.ts'
import { compareWatch } from '../checks/watch.ts'
import { compareEffects, compareSounds } from '../compare/events.ts'
import { compareLooks } from '../compare/looks.ts'
import { isOn } from '../compare/options.ts'
import { pairWithAutomatic, pairWithReplay, type TracedPlay } from '../compare/pairing.ts'
import { compareSeeks } from '../compare/seeks.ts'
import { soundsWhenOff } from '../compare/silence.ts'
import { faultObservation, type Observation } from '../findings.ts'
import { Trace } from '../observers/trace.ts'
import { observeEach, type Pass } from './pass.ts'
import type { Play, Plays } from './plays.ts'
import { watchQuit } from './quit-replay.ts'
import { exactPlayOf, finished, inMode, runTraced } from './traced.ts'

/** Each jump is three seeks. */
const jumps = { quick: 8, default: 16, thorough: 100 }

/** Watches a play or the autoplay to its end, and then seeks about in it. */
const watch = async (
    plays: Plays,
    play?: Play,
): Promise<{ found: Observation[]; trace: Trace; isWhole: boolean }> => {
    const { level, setup, depth } = plays
    // A quick test watches the whole level, but compares only a sample of it.
    const stretches =
        depth === 'quick' && level.engine.play ? await plays.sample() : setup.stretches
    const trace = new Trace({ ...setup, stretches }, 1)
    const mismatches: Observation[] = []
    const afterEnd = (driver: Driver<WatchSession>): void => {
        if (play?.session) mismatches.push(...compareWatch(play.session, driver.session))
        mismatches.push(...inMode('watch', compareSeeks(driver, trace, jumps[depth])))
    }
    const options = { ...setup, ...play?.session?.given, replay: play?.replay, afterEnd }
    const { found, fault } = await runTraced('watch', level, options, trace)
    return { found: [...mismatches, ...found], trace, isWhole: !fault }
}

/** With automatic sounds, a play sounds like its replay only if it is the bot's exact one. */
const compareReplaySounds = (play: TracedPlay, replay: Trace, isExact: boolean): Observation[] => {
    const { level, given } = play.session
    if (isOn(level, given.options, '#EFFECT') === false) return soundsWhenOff(replay, 'a replay')
    if (!isOn(level, given.options, '#EFFECT_AUTO'))
        return compareSounds(pairWithReplay(play, replay))
    return isExact ? compareSounds(pairWithAutomatic(play, replay, 'its replay')) : []
}

/** What a replay shows or sounds unlike its play. `trace` is the replay's, with a `reach` of 1. */
export const compareReplay = (plays: Plays, play: Play, trace: Trace): Observation[] => {
    const played = finished(plays, play)
    if (!played) return []
    const pairing = pairWithReplay(played, trace)
    return inMode('watch', [
        ...compareLooks(pairing),
        ...compareEffects(pairing),
        ...compareReplaySounds(played, trace, play === plays.played.bot?.[0]),
    ])
}

const watchReplay = async (plays: Plays, play: Play): Promise<Observation[]> => {
    // A play that faulted leaves nothing to watch, so its fault is this pass's finding too.
    if (play.fault) return [{ ...faultObservation(play.fault), mode: 'play' }]
    const { found, trace, isWhole } = await watch(plays, play)
    if (!isWhole) return found
    const isCareless = play === plays.played.careless?.[0]
    const ofQuit = isCareless ? await watchQuit(plays, finished(plays, play)!, play.replay!) : []
    return [...found, ...compareReplay(plays, play, trace), ...inMode('watch', ofQuit)]
}

/** Holds each replay against its play. */
export const watchPass: Pass = {
    needs: ['play', 'watch'],
    async run(plays) {
        const sloppy = await plays.play(plays.depth === 'quick' ? 'human' : 'careless')
        const played = [...(await plays.play('bot')), ...sloppy]
        return observeEach(played, (play) => watchReplay(plays, play))
    },
}

/** Holds autoplay against the bot's play, if the engine has a play mode. */
export const autoplayPass: Pass = {
    needs: ['watch'],
    async run(plays) {
        const { level, setup } = plays
        const { found, trace, isWhole } = await watch(plays)
        if (!isWhole) return found
        const isSilenced = isOn(level, setup.options, '#EFFECT') === false
        const differences = isSilenced ? soundsWhenOff(trace, 'autoplay') : []
        const exact = await exactPlayOf(plays)
        if (exact) {
            const pairing = pairWithAutomatic(exact, trace, 'autoplay')
            differences.push(...compareLooks(pairing), ...compareEffects(pairing))
            if (!isSilenced) differences.push(...compareSounds(pairing))
        }
        return [...found, ...inMode('watch', differences)]
    },
}
