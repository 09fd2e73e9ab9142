import { humanise } from '../../bot/human.ts'
import type { Solution } from '../../bot/solution.ts'
import type { Level } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import { joinStretches, type Stretch } from '../../driver/stretches.ts'
import { noTouches } from '../../replay/touch-script.ts'
import { byIndex } from '../../runtime/scoring/result.ts'
import type { PlaySession } from '../../runtime/session.ts'
import { speedOf } from '../../runtime/timeline.ts'
import { checkUnhittable } from '../checks/unhittable.ts'
import { runHeadless, solveOrGiveUp, type Run, type RunOptions } from '../headless.ts'
import { Trace } from '../observers/trace.ts'
import { Departures, sampleOf } from '../sweep/sample.ts'
import { vary, type Variation } from '../sweep/variations.ts'
import { randomTouches } from './random-touches.ts'
import { careless } from './retouch.ts'
import { touchesOf, type Input, type Touches } from './touches.ts'

/** `touches` are what was played. Only the plays that aim at notes have a trace and a replay. */
export type Play = Run<PlaySession> & { input?: string; touches: Touches; trace?: Trace }

/** Each way of playing is named after its pass, but for `careless`, which comparisons use. */
export type Style = 'untouched' | 'bot' | 'human' | 'careless' | 'random'

const isAimed = (style: Style): boolean => style !== 'untouched' && style !== 'random'

/** How much a test does. A `thorough` one runs the whole level where others run a sample of it. */
export type Depth = 'quick' | 'default' | 'thorough'

/** Sloppy enough to earn every judgment from most engines. */
const humanManner = { spread: 0.045, missRate: 0.03 }

/** In seconds. A faster level shrinks the margins of a stretch, and this makes up for it. */
const marginForSpeed = 0.4

/** The plays of one level, which the passes share. Each is made when it is first asked for. */
export class Plays {
    readonly level: Level
    readonly setup: DriverSetup
    /** In each style, the tester's own play comes first, and then one for each input. */
    readonly played: Partial<Record<Style, Play[]>> = {}
    readonly inputs: readonly Touches[]
    readonly depth: Depth
    solution: Solution | undefined
    /** Whether the solution is that of the plays which these were varied from. */
    isInherited = false
    readonly #departures = new Departures()
    /** The plays that these were varied from, whose touches are tried first. */
    #origin: Plays | undefined
    #sampled: Promise<Plays> | undefined

    constructor(
        level: Level,
        setup: DriverSetup,
        inputs: readonly Input[] = [],
        depth: Depth = 'default',
    ) {
        this.level = level
        this.setup = setup
        this.inputs = inputs.map((input) => touchesOf(input, level, setup))
        this.depth = depth
    }

    async botTouches(): Promise<Touches> {
        this.solution ??= (await this.#inherit()) ?? (await this.#solve())
        return { script: this.solution.script, setup: this.setup }
    }

    /** The bot's touches, and then the author's. */
    async touches(): Promise<Touches[]> {
        return [await this.botTouches(), ...this.inputs]
    }

    /** Tells which notes the bot's touches are meant for. In stretches, those are not all. */
    async aim(): Promise<(index: number) => boolean> {
        await this.botTouches()
        const notes = byIndex(this.solution!.notes)
        return (index) => !this.setup.stretches || notes.has(index)
    }

    async play(style: Style): Promise<Play[]> {
        const idle: Touches = { script: noTouches, setup: this.setup }
        const all = isAimed(style)
            ? await this.touches()
            : [idle, ...(style === 'random' ? this.inputs : [])]
        if (this.played[style]) return this.played[style]
        const plays: Play[] = []
        for (const touches of all)
            plays.push(await this.#run(await this.#restyle(touches, style), style))
        return (this.played[style] = plays)
    }

    /** Stretches that hold every archetype. Without them, the whole level is to be run. */
    async sample(): Promise<readonly Stretch[] | undefined> {
        return (await this.under([])).setup.stretches
    }

    /** The plays of the sample alone, with some conditions changed. */
    async under(variations: readonly Variation[]): Promise<Plays> {
        const sampled = await (this.#sampled ??= this.#pickSample())
        if (variations.length === 0) return sampled
        const { level, setup } = sampled
        const varied = vary(level.engine, setup, variations)
        const scale = speedOf(level, setup.options ?? []) / speedOf(level, varied.options!)
        const margin = Math.abs(varied.inputOffset ?? 0) + (scale < 1 ? marginForSpeed : 0)
        const moved = setup.stretches?.map(({ from, to }) => ({
            from: from * scale - margin,
            to: to * scale + margin,
        }))
        return sampled.#derive({ ...varied, stretches: moved && joinStretches(moved) })
    }

    #derive(setup: DriverSetup): Plays {
        const plays = new Plays(this.level, setup, [], this.depth)
        plays.#origin = this
        return plays
    }

    async #pickSample(): Promise<Plays> {
        if (this.#origin || this.depth === 'thorough' || !this.level.engine.play) return this
        const [{ session, fault }] = (await this.play('bot')) as [Play]
        if (!session || fault) return this
        const whole = { from: session.startTime, to: session.frame.time }
        const stretches = sampleOf(this.solution!.notes, this.#departures.sightings, whole)
        return stretches ? this.#derive({ ...this.setup, stretches }) : this
    }

    /** Most options change nothing about where and when to touch, so one play often saves a search. */
    async #inherit(): Promise<Solution | undefined> {
        const origin = this.#origin
        const isSameSpan =
            JSON.stringify(origin?.setup.stretches) === JSON.stringify(this.setup.stretches)
        if (!origin || !isSameSpan) return undefined
        const [before] = (await origin.play('careless')) as [Play]
        const play = await this.#run({ ...before.touches, setup: this.setup }, 'careless')
        if (JSON.stringify(play.report.notes) !== JSON.stringify(before.report.notes))
            return undefined
        this.played.careless = [play]
        this.isInherited = true
        return origin.solution
    }

    async #solve(): Promise<Solution> {
        const origin = this.#origin
        if (!origin) return solveOrGiveUp(this.level, this.setup)
        await origin.botTouches()
        return solveOrGiveUp(this.level, { ...this.setup, hint: origin.solution, otherRates: [] })
    }

    async #run(touches: Touches, style: Style): Promise<Play> {
        const { input, script, setup, log } = touches
        const trace = isAimed(style) ? new Trace(setup) : undefined
        const isBots = style === 'bot' && !input
        const observers = [...(setup.observers ?? []), trace ?? {}, isBots ? this.#departures : {}]
        const options: RunOptions<PlaySession> = {
            ...setup,
            ...(log ? { log, inputOffset: log.conditions.inputOffset } : { script }),
            observers,
            record: trace !== undefined,
            checks: isBots ? [checkUnhittable(this.solution!)] : [],
        }
        return {
            ...(await runHeadless<'play'>('play', this.level, options)),
            input,
            touches,
            trace,
        }
    }

    async #restyle(touches: Touches, style: Style): Promise<Touches> {
        const { input, script, setup } = touches
        const { seed = 0 } = this.setup
        if (style === 'untouched' || style === 'bot') return touches
        if (style === 'human')
            return { input, setup, script: humanise(script, { seed, ...humanManner }) }
        if (style === 'careless') return { input, setup, script: careless(script, seed) }

        // Notes need not have beats, so only a play can tell how long the level is.
        const session = (await this.play('untouched'))[0]!.session
        if (!session) return { input, setup, script }
        const to = Math.max(session.endTime, session.frame.time)
        const { aspect = session.conditions.aspect } = setup
        const mashing = (setup.stretches ?? [{ from: session.startTime, to }]).flatMap(
            (stretch, i) => randomTouches({ ...stretch, aspect }, seed + i).touches,
        )
        return { input, setup, script: { ...script, touches: [...script.touches, ...mashing] } }
    }
}
