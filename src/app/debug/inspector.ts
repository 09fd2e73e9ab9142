import { signal, type Signal } from '@preact/signals'
import type { Observer } from '../../driver/driver.ts'
import type { LevelPlayer } from '../../player/types.ts'
import type { Site } from '../../runtime/fault.ts'
import type { Finger, Session } from '../../runtime/session.ts'
import { Checks } from '../../tester/observers/checks.ts'
import { type Cost, Profiler } from '../../tester/observers/profiler.ts'

/** `count` folds a value that one callback logs again and again. */
export type LogLine = { id: number; value: number; site: Site; count: number }

const mostLines = 100

/** Gathers what the debug panel shows, across every session that one player runs. */
export class Inspector {
    readonly player: Signal<LevelPlayer | undefined> = signal()
    readonly fingers: Signal<Finger[]> = signal([])
    /** Oldest first. */
    readonly log: LogLine[] = []
    /** The `DebugPause` that the player last stopped for, until it goes on. */
    pausedBy: Site | undefined
    readonly #profiler = new Profiler()
    #frames = 0
    #costs: Cost[] = []
    #lineCount = 0

    /** To be given to the player as it opens. */
    readonly observers: Observer[] = [
        {
            onDebugLog: (machine, value) => this.#note(value, machine.site()),
            onDebugPause: (machine) => (this.pausedBy ??= machine.site()),
        },
        this.#profiler,
    ]

    follow(player: LevelPlayer): void {
        const checks = new Checks()
        let checked: Session | undefined
        const check = (): void => {
            if (checked !== player.session) {
                checked = player.session
                checks.onStart(checked)
                this.#profiler.onStart(checked)
            }
            checks.afterFrame()
        }
        player.on('frame', ({ fingers }) => {
            this.#frames++
            check()
            if (fingers.length || this.fingers.peek().length)
                this.fingers.value = fingers.map((finger) => ({ ...finger }))
        })
        player.on('state', (state) => {
            if (state === 'playing') this.pausedBy = undefined
            // A preview has one frame, which is there once it is ready.
            if (state === 'ready') check()
        })
        check()
        this.player.value = player
    }

    /** Calls and milliseconds for each frame, averaged over the frames since the last reading. */
    readCosts(): Cost[] {
        const frames = this.#frames
        if (!frames) return this.#costs
        this.#costs = this.#profiler
            .costs()
            .map((cost) => ({ ...cost, calls: cost.calls / frames, ms: cost.ms / frames }))
        this.#profiler.reset()
        this.#frames = 0
        return this.#costs
    }

    #note(value: number, site: Site): void {
        const last = this.log.at(-1)
        const isRepeat =
            last &&
            Object.is(last.value, value) &&
            (['archetype', 'callback', 'entity'] as const).every(
                (key) => last.site[key] === site[key],
            )
        if (isRepeat) last.count++
        else if (this.log.push({ id: this.#lineCount++, value, site, count: 1 }) > mostLines)
            this.log.shift()
    }
}
