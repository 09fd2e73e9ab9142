import { isDeepStrictEqual } from 'node:util'
import { solve } from '../../src/bot/bot.ts'
import type { Level, Mode } from '../../src/content/level.ts'
import { startDriver, type Driver, type DriverSetup } from '../../src/driver/driver.ts'
import { Recorder } from '../../src/replay/recorder.ts'
import { scriptReader, type ScriptedTouch } from '../../src/replay/touch-script.ts'
import type { Backend } from '../../src/runtime/machine.ts'
import type { WatchSession } from '../../src/runtime/session.ts'
import { backendFor, forManySessions } from '../../src/vm/backend.ts'
import { Witness, type Facet, type Outcome } from './outcome.ts'

/** Touches that hit every note of the sound engine, and its two closest notes in one place. */
export type Player = {
    touches: ScriptedTouch[]
    pair: { firstTouch: ScriptedTouch; gap: number; later: number }
}

const delay = ({ points }: ScriptedTouch, seconds: number): ScriptedTouch => ({
    points: points.map((point) => ({ ...point, t: point.t + seconds })),
})

const delayed =
    (seconds: number) =>
    ({ touches }: Player): ScriptedTouch[] =>
        touches.map((touch) => delay(touch, seconds))

/** Of every five touches, one is early, one late, one left out, and one lifted too soon. */
const sloppy = ({ touches }: Player): ScriptedTouch[] =>
    touches.flatMap((touch, place) => {
        const first = touch.points[0]!
        const brief = { points: [first, { ...first, t: first.t + 0.2 }] }
        return [[touch], [delay(touch, -0.07)], [delay(touch, 0.07)], [], [brief]][place % 5]!
    })

const manners = {
    untouched: () => [],
    exact: delayed(0),
    early: delayed(-0.07),
    late: delayed(0.07),
    veryEarly: delayed(-0.115),
    veryLate: delayed(0.115),
    sloppy,
    elsewhere: ({ touches }) =>
        touches.map(({ points }) => ({ points: points.map((each) => ({ ...each, x: -each.x })) })),
    oneTapForTwo: ({ pair }) => [delay(pair.firstTouch, pair.gap / 2)],
} satisfies Record<string, (player: Player) => ScriptedTouch[]>

type RunName = keyof typeof manners | 'autoplay' | 'replay' | 'seeks' | 'preview'

/** A planted bug is kept only if one of the `facets` differs in one of the `runs`. */
export type Evidence = { runs: readonly RunName[]; facets: readonly Facet[] }

/** The conditions that a bug needs in order to show. The tester is never told them. */
export type Trigger = Pick<DriverSetup, 'options' | 'inputOffset' | 'aspect' | 'fps'>

export const playerOf = async (level: Level): Promise<Player> => {
    const { script, notes } = await solve(level, { backend: backendFor(level.engine) })
    const pairs = notes.slice(1).flatMap((later, place) => {
        const first = notes[place]!
        const apart = Math.abs((later.drawnAt?.x ?? NaN) - (first.drawnAt?.x ?? NaN))
        if (later.archetype !== first.archetype || !(apart < 0.05)) return []
        const firstTouch = script.touches[first.touches[0]!]!
        return [{ firstTouch, gap: later.time - first.time, later: later.index }]
    })
    const [pair] = pairs.toSorted((a, b) => a.gap - b.gap)
    if (!pair) throw new Error(`${level.name} needs two notes in one place`)
    return { touches: script.touches, pair }
}

const jumps = [-0.15, 0.45, -0.9, 0.3]

/** Watches for a moment and then jumps by some seconds, until the level is over. */
const seekAbout = (driver: Driver<WatchSession>): void => {
    for (let jump = 0; !driver.isOver; jump++) {
        driver.runTo(driver.nextTime + 0.4)
        driver.seek(driver.nextTime + jumps[jump % jumps.length]!)
    }
}

/** Plain runs of one build of an engine, with no checks. Each is made once. */
export class Runs {
    readonly #level: Level
    readonly #player: Player
    readonly #backend: Backend
    readonly #outcomes = new Map<string, Outcome>()

    constructor(level: Level, player: Player) {
        this.#level = level
        this.#player = player
        this.#backend = forManySessions(backendFor(level.engine))
    }

    /** Names the first difference from another build, if there is one. */
    async differenceFrom(
        other: Runs,
        { runs, facets }: Evidence,
        trigger: Trigger = {},
    ): Promise<string | undefined> {
        for (const run of runs) {
            const own = await this.#outcomeOf(run, trigger)
            const theirs = await other.#outcomeOf(run, trigger)
            const facet = facets.find((name) => !isDeepStrictEqual(own[name], theirs[name]))
            if (facet) return `${facet} in the run "${run}"`
        }
        return undefined
    }

    async #outcomeOf(run: RunName, trigger: Trigger): Promise<Outcome> {
        const key = JSON.stringify([run, trigger])
        if (!this.#outcomes.has(key)) {
            const witness = new Witness()
            const setup = { ...trigger, backend: this.#backend, observers: [witness] }
            const { session } = await this.#run(run, setup)
            this.#outcomes.set(key, witness.outcome(session, this.#player.pair.later))
        }
        return this.#outcomes.get(key)!
    }

    async #run(run: RunName, setup: DriverSetup): Promise<Driver> {
        if (run === 'preview') return this.#finish('preview', setup)
        if (run === 'autoplay') return this.#finish('watch', setup)
        if (run === 'seeks') {
            const driver = await startDriver<'watch'>('watch', this.#level, setup)
            seekAbout(driver)
            return driver
        }
        if (run !== 'replay') return this.#finish('play', setup, manners[run](this.#player))

        const recorder = new Recorder()
        const recording = { ...setup, observers: [recorder] }
        const { session } = await this.#finish('play', recording, sloppy(this.#player))
        return this.#finish('watch', { ...setup, replay: recorder.replayOf(session) })
    }

    async #finish<M extends Mode>(mode: M, setup: DriverSetup, touches: ScriptedTouch[] = []) {
        const driver = await startDriver(mode, this.#level, setup)
        const arriving = touches.map((touch) => delay(touch, setup.inputOffset ?? 0))
        driver.touches = scriptReader({ version: 2, touches: arriving })
        driver.runToEnd()
        return driver
    }
}
