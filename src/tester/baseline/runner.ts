import type { Level } from '../../content/level.ts'
import type { Driver, DriverSetup, Observer } from '../../driver/driver.ts'
import { isInStretches } from '../../driver/stretches.ts'
import type { Replay } from '../../replay/replay.ts'
import type { EngineFault } from '../../runtime/fault.ts'
import type { Session, WatchSession } from '../../runtime/session.ts'
import { forManySessions } from '../../vm/backend.ts'
import { runHeadless } from '../headless.ts'
import { withAssets, type AssetChoice } from './assets.ts'
import { FactCollector } from './fact-collector.ts'
import type { Facts } from './facts.ts'
import { ListReader } from './list.ts'
import { lists, listsOfMode, type ListName } from './lists.ts'
import type { Names } from './rows.ts'
import { recallSetup, type Scenario } from './scenario.ts'

/** Is given each list of a run as it starts, and returns what to do after each frame that counts. */
export type FollowList = (name: ListName, reader: ListReader, session: Session) => () => void

/** A run that faulted has no facts. */
export type Outcome = { facts: Facts; fault?: EngineFault }

const framesAfterSeek = 12

/** Runs the scenarios of one baseline in their order, both to save it and to compare with it. */
export class ScenarioRunner {
    readonly #level: Level
    readonly #setup: DriverSetup
    readonly #names: Names
    /** These are kept because compiled code is reused only for the very same assets. */
    readonly #withAssets = new Map<AssetChoice, Level>()
    #replay: Replay | undefined

    constructor(level: Level, setup: DriverSetup, names: Names) {
        this.#level = level
        this.#setup = { ...setup, backend: forManySessions(setup.backend) }
        this.#names = names
    }

    /** There is no outcome for the replay of a play that did not get to its end. */
    async run(scenario: Scenario, followList: FollowList): Promise<Outcome | undefined> {
        const { mode, conditions, script, isReplay, frames, seeks = [] } = scenario
        if (isReplay && !this.#replay) return undefined
        const level = this.#levelWith(scenario.assets)
        const setup = recallSetup(level.engine, conditions, this.#setup)
        const isTimed = mode === 'play' || mode === 'watch'
        const collector = new FactCollector(
            mode === 'preview',
            isTimed ? setup.stretches : undefined,
        )
        let followers: { reader: ListReader; onFrame: () => void }[] = []
        let isSeeking = false

        const observer: Observer = {
            onStart: (session) => {
                followers = (frames === 'none' ? [] : listsOfMode[mode]).map((name) => {
                    const reader = new ListReader(lists[name], session, this.#names)
                    return { reader, onFrame: followList(name, reader, session) }
                })
            },
            afterFrame: ({ frame }) => {
                const counts = !isTimed || isSeeking || isInStretches(setup.stretches, frame.time)
                for (const { reader, onFrame } of followers) {
                    reader.items.follow?.()
                    if (counts) onFrame()
                }
            },
        }
        const afterEnd = (driver: Driver): void => {
            isSeeking = true
            for (const time of mode === 'watch' ? seeks : []) {
                ;(driver as Driver<WatchSession>).seek(time)
                for (let i = 1; i <= framesAfterSeek; i++) driver.step(time + i / driver.fps)
            }
        }

        const { session, fault, replay } = await runHeadless(mode, level, {
            ...setup,
            stretches: isTimed ? setup.stretches : undefined,
            observers: [...(setup.observers ?? []), collector, observer],
            script,
            afterEnd,
            checks: false,
            record: frames !== 'none',
            replay: isReplay ? this.#replay : undefined,
        })
        if (mode === 'play') this.#replay = fault ? undefined : replay
        return fault ? { facts: {}, fault } : { facts: collector.factsOf(session!) }
    }

    #levelWith(choice: AssetChoice | undefined): Level {
        if (!choice) return this.#level
        if (!this.#withAssets.has(choice))
            this.#withAssets.set(choice, withAssets(this.#level, choice))
        return this.#withAssets.get(choice)!
    }
}
