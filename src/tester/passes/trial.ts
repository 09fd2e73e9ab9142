import type { Level } from '../../content/level.ts'
import type { Replay } from '../../replay/replay.ts'
import type { TouchScript } from '../../replay/touch-script.ts'
import type { PlaySession, Setup } from '../../runtime/session.ts'
import { solve, type Solution } from '../../bot/bot.ts'
import { humanise } from '../../bot/human.ts'
import type { Observation } from '../findings.ts'
import { playHeadless, type Run } from '../headless.ts'
import { faultOf } from '../modes.ts'
import { createObserver } from '../observer.ts'
import { randomTouches } from './random-touches.ts'

export type TrialSetup = Setup & { fps?: number }

export type ObservedPlay = Run<PlaySession> & { replay?: Replay; found: Observation[] }

/** Sloppy enough to earn every judgment from most engines. */
const humanManner = { spread: 0.045, missRate: 0.03 }

const noTouches: TouchScript = { version: 1, touches: [] }

/** The plays of one level that passes share. Each is made when it is first asked for. */
export class Trial {
    readonly level: Level
    readonly setup: TrialSetup
    /** Those that have been played. */
    readonly plays: Partial<Record<'untouched' | 'bot' | 'human' | 'random', ObservedPlay>> = {}
    #solution: Solution | undefined

    constructor(level: Level, setup: TrialSetup) {
        this.level = level
        this.setup = setup
    }

    /** Empty if the level cannot be prepared, which any play of it then reports. */
    async solution(): Promise<Solution> {
        if (!this.#solution)
            await faultOf(async () => (this.#solution = await solve(this.level, this.setup)))
        return (this.#solution ??= { script: noTouches, unhit: [] })
    }

    async play(
        name: keyof Trial['plays'],
        onFrame?: (session: PlaySession) => void,
    ): Promise<ObservedPlay> {
        const known = this.plays[name]
        if (known) return known
        const observer = createObserver('play')
        const run = await playHeadless(this.level, {
            ...this.setup,
            script: await this.#touchesOf(name),
            record: name === 'bot' || name === 'human',
            onFrame: (session) => {
                observer.onFrame(session)
                onFrame?.(session)
            },
        })
        const unjudged = run.report.diagnostics
            .filter(({ code }) => code === 'never-judged')
            .map((diagnostic) => ({ ...diagnostic, mode: 'play' as const }))
        return (this.plays[name] = { ...run, found: [...unjudged, ...observer.finish(run)] })
    }

    async #touchesOf(name: keyof Trial['plays']): Promise<TouchScript> {
        const { seed = 0 } = this.setup
        if (name === 'untouched') return noTouches
        if (name === 'bot') return (await this.solution()).script
        if (name === 'human')
            return humanise((await this.solution()).script, { seed, ...humanManner })

        // Notes need not have beats, so only a play can tell how long the level is.
        const { session } = await this.play('untouched')
        if (!session) return noTouches
        const to = Math.max(session.endTime, session.frame.time)
        return randomTouches(
            { from: session.startTime, to, aspect: session.conditions.aspect },
            seed,
        )
    }
}
