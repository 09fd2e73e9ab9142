import type { Solution } from '../../bot/bot.ts'
import { humanise } from '../../bot/human.ts'
import type { Level } from '../../content/level.ts'
import { conditionsOfReplay } from '../../driver/conditions.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import type { Stretch } from '../../driver/stretches.ts'
import { logToScript, type InputLog } from '../../replay/input-log.ts'
import type { Replay } from '../../replay/replay.ts'
import { noTouches, type TouchScript } from '../../replay/touch-script.ts'
import type { PlaySession } from '../../runtime/session.ts'
import { speedOf } from '../../runtime/timeline.ts'
import { checkUnhittable } from '../checks/unhittable.ts'
import { runHeadless, solveOrGiveUp, type Run, type RunOptions } from '../headless.ts'
import { Census } from '../sweep/sample.ts'
import { vary, type Variation } from '../sweep/variations.ts'
import { randomTouches } from './random-touches.ts'

/** An author's own touches: a script, or a replay that has an input log. */
export type Input = { path: string; script?: TouchScript; replay?: Replay }

/** Touches with the conditions that they were made for. Without an `input` they are the tester's. */
export type Touches = { input?: string; script: TouchScript; setup: DriverSetup; log?: InputLog }

export type Play = Run<PlaySession> & { input?: string }

/** Each way of playing is named after its pass. */
export type Style = 'untouched' | 'bot' | 'human' | 'random'

/** How much a test does. A `thorough` one runs the whole level where others run a sample of it. */
export type Depth = 'quick' | 'default' | 'thorough'

/** Sloppy enough to earn every judgment from most engines. */
const humanManner = { spread: 0.045, missRate: 0.03 }

/** The plays of one level, which the passes share. Each is made when it is first asked for. */
export class Plays {
    readonly level: Level
    readonly setup: DriverSetup
    /** In each style, the tester's own play comes first, and then one for each input. */
    readonly played: Partial<Record<Style, Play[]>> = {}
    readonly inputs: readonly Touches[]
    readonly depth: Depth
    solution: Solution | undefined
    readonly #census = new Census()

    constructor(
        level: Level,
        setup: DriverSetup,
        inputs: readonly Input[] = [],
        depth: Depth = 'default',
    ) {
        this.depth = depth
        this.level = level
        this.setup = setup
        this.inputs = inputs.map(({ path: input, script = noTouches, replay }) => {
            if (!replay?.log) return { input, script, setup }
            // A script made from a log has the input offset taken out.
            const own = {
                ...conditionsOfReplay(level.engine, replay),
                inputOffset: 0,
                debug: setup.debug,
            }
            const { log } = replay
            return { input, script: logToScript(log), setup: { ...setup, ...own }, log }
        })
    }

    /** The bot's touches, and then the author's. */
    async touches(): Promise<Touches[]> {
        this.solution ??= await solveOrGiveUp(this.level, this.setup)
        return [{ script: this.solution.script, setup: this.setup }, ...this.inputs]
    }

    /** Stretches that hold every archetype. Without them, the whole level is to be run. */
    async sample(): Promise<readonly Stretch[] | undefined> {
        if (this.setup.stretches || this.depth === 'thorough') return this.setup.stretches
        const [play] = await this.play('bot')
        return play!.fault ? undefined : this.#census.sample()
    }

    /** The plays of the sample alone, with some conditions changed. */
    async under(variations: readonly Variation[]): Promise<Plays> {
        const { level, setup, depth } = this
        const varied = vary(level.engine, setup, variations)
        const scale = speedOf(level, setup.options ?? []) / speedOf(level, varied.options!)
        const sample = await this.sample()
        const stretches = sample?.map(({ from, to }) => ({ from: from * scale, to: to * scale }))
        return new Plays(level, { ...varied, stretches }, [], depth)
    }

    async play(style: Style): Promise<Play[]> {
        if (this.played[style]) return this.played[style]
        const isAimed = style === 'bot' || style === 'human'
        const idle: Touches = { script: noTouches, setup: this.setup }
        const all = isAimed
            ? await this.touches()
            : [idle, ...(style === 'random' ? this.inputs : [])]
        const plays: Play[] = []
        for (const touches of all) {
            const options = {
                ...touches.setup,
                record: isAimed,
                ...(await this.#restyle(touches, style)),
            }
            plays.push({
                ...(await runHeadless<'play'>('play', this.level, options)),
                input: touches.input,
            })
        }
        return (this.played[style] = plays)
    }

    async #restyle(
        { input, script, setup, log }: Touches,
        style: Style,
    ): Promise<Partial<RunOptions<PlaySession>>> {
        const { seed = 0 } = this.setup
        if (style === 'untouched') return {}
        if (style === 'human') return { script: humanise(script, { seed, ...humanManner }) }
        if (style === 'bot' && log) return { log, inputOffset: log.conditions.inputOffset }
        if (style === 'bot' && input) return { script }
        if (style === 'bot') {
            const observers = [...(setup.observers ?? []), this.#census]
            return { script, observers, checks: [checkUnhittable(this.solution!)] }
        }

        // Notes need not have beats, so only a play can tell how long the level is.
        const session = (await this.play('untouched'))[0]!.session
        if (!session) return {}
        const to = Math.max(session.endTime, session.frame.time)
        const { aspect = session.conditions.aspect } = setup
        const mashing = randomTouches({ from: session.startTime, to, aspect }, seed)
        return { script: { ...script, touches: [...script.touches, ...mashing.touches] } }
    }
}
