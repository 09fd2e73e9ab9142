import type { Mode } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import type { Replay } from '../../replay/replay.ts'
import type { TouchScript } from '../../replay/touch-script.ts'
import { byIndex, type Note } from '../../runtime/scoring/result.ts'
import { doubledSounds } from '../compare/doubled.ts'
import { compareSounds } from '../compare/events.ts'
import { compareLingering } from '../compare/lingering.ts'
import { pairWithAutomatic, type TracedPlay } from '../compare/pairing.ts'
import { silentNotes, soundsWhenOff } from '../compare/silence.ts'
import { hasDefaultOptions, isOn, switched } from '../compare/options.ts'
import type { Observation } from '../findings.ts'
import { Trace } from '../observers/trace.ts'
import { nameOf, vary, type Variation } from '../sweep/variations.ts'
import type { Pass, PassNotes } from './pass.ts'
import type { Plays } from './plays.ts'
import { exactPlayOf, finished, inMode, runTraced } from './traced.ts'

type Hearing = { script?: TouchScript; replay?: Replay; stretches?: DriverSetup['stretches'] }

/** Runs a mode under other options, for its sounds alone. */
const hear = async (
    plays: Plays,
    notes: PassNotes,
    mode: 'play' | 'watch',
    variations: Variation[],
    { script, replay, stretches = plays.setup.stretches }: Hearing,
): Promise<{ trace: Trace; play?: TracedPlay }> => {
    const { level, setup } = plays
    const varied = vary(level.engine, setup, variations)
    const options = {
        ...varied,
        script,
        // Watch mode schedules its sounds before the first frame, so it can hurry all the way.
        stretches: mode === 'watch' ? [] : stretches,
        replay: replay && {
            ...replay,
            configuration: { ...replay.configuration, options: [...varied.options!] },
        },
        checks: false as const,
    }
    const { session, trace, fault } = await runTraced(mode, level, options, new Trace(setup))
    if (fault) {
        const conditions = variations.map(nameOf).join(' and ')
        notes.remarks.push(
            `With ${conditions}, the sounds of ${mode} mode were heard only up to a fault: ${fault.message}`,
        )
    }
    return {
        trace,
        play: session?.mode === 'play' ? finished(plays, { session, trace, fault }) : undefined,
    }
}

/** Holds the bot's play against the same touches, and autoplay, with `#EFFECT_AUTO` the other way. */
const compareAutomatic = async (
    plays: Plays,
    notes: PassNotes,
    exact: TracedPlay,
): Promise<Observation[]> => {
    const { level, setup, solution } = plays
    const isAuto = isOn(level, setup.options, '#EFFECT_AUTO')
    if (isAuto === undefined) return []
    const variations = [switched('#EFFECT_AUTO', !isAuto)]
    const { play } = await hear(plays, notes, 'play', variations, { script: solution!.script })
    if (!play) return []
    const [byHand, automatic] = isAuto ? [play, exact] : [exact, play]
    const compare = (mode: Mode, trace: Trace, name: string): Observation[] =>
        inMode(mode, compareSounds(pairWithAutomatic(byHand, trace, name)))

    const run = 'play with #EFFECT_AUTO on'
    const found = [
        ...compare('play', automatic.trace, run),
        ...inMode('play', doubledSounds(automatic.trace, run)),
    ]
    if (!level.engine.watch) return found
    const { trace } = await hear(plays, notes, 'watch', variations, {})
    return [
        ...found,
        ...compare('watch', trace, `autoplay with #EFFECT_AUTO ${isAuto ? 'off' : 'on'}`),
    ]
}

/** Turns `#EFFECT` off in each mode, with automatic sounds and without. */
const listenWhenOff = async (plays: Plays, notes: PassNotes): Promise<Observation[]> => {
    const { level, setup } = plays
    if (isOn(level, setup.options, '#EFFECT') === undefined) return []
    const [exact, careless] = [(await plays.play('bot'))[0]!, (await plays.play('careless'))[0]!]
    const stretches = await plays.sample()
    const hasAuto = isOn(level, setup.options, '#EFFECT_AUTO') !== undefined
    const found: Observation[] = []
    for (const isAuto of hasAuto ? [false, true] : [false]) {
        const variations = [
            switched('#EFFECT', false),
            ...(hasAuto ? [switched('#EFFECT_AUTO', isAuto)] : []),
        ]
        const listen = async (
            mode: 'play' | 'watch',
            name: string,
            hearing: Hearing,
        ): Promise<void> => {
            if (!level.engine[mode]) return
            const { trace } = await hear(plays, notes, mode, variations, hearing)
            found.push(
                ...inMode(
                    mode,
                    soundsWhenOff(trace, isAuto ? `${name} with #EFFECT_AUTO on` : name),
                ),
            )
        }
        await listen('play', 'play', { script: exact.touches.script, stretches })
        if (!isAuto) await listen('play', 'play', { script: careless.touches.script, stretches })
        await listen('watch', 'autoplay', {})
        // A viewer can turn off the sounds of a replay that was recorded with them.
        if (careless.replay) await listen('watch', 'a replay', { replay: careless.replay })
    }
    return found
}

const findSilentNotes = ({ level, setup, solution }: Plays, exact: TracedPlay): Observation[] => {
    // Any option may be meant to silence some notes.
    if (!hasDefaultOptions(exact.session) || isOn(level, setup.options, '#EFFECT') === false)
        return []
    const solved = byIndex(solution!.notes)
    const isTap = ({ index }: Note): boolean => {
        const { action, drawnAt } = solved.get(index) ?? {}
        return drawnAt !== undefined && action?.gesture.lands === true
    }
    return inMode('play', silentNotes(exact, isTap))
}

/** Listens to play mode and to the options for sounds. The passes that watch compare their own. */
export const soundsPass: Pass = {
    needs: ['play'],
    async run(plays, notes) {
        const exact = await exactPlayOf(plays)
        if (!exact) {
            notes.remarks.push('The sounds were not tested, because the bot met a fault.')
            return []
        }
        const silent = findSilentNotes(plays, exact)
        if (plays.depth === 'quick') return silent
        const careless = (await plays.play('careless'))[0]!
        return [
            ...silent,
            ...careless.found,
            ...inMode('play', compareLingering(exact.trace, careless.trace!)),
            ...(await compareAutomatic(plays, notes, exact)),
            ...(await listenWhenOff(plays, notes)),
        ]
    },
}
