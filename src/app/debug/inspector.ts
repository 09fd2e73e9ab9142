import { signal, type Signal } from '@preact/signals'
import type { Observer } from '../../driver/driver.ts'
import type { LevelPlayer } from '../../player/player.ts'
import { describeLogged } from '../../runtime/effects/debugging.ts'
import type { Site } from '../../runtime/fault.ts'
import type { Finger } from '../../runtime/session.ts'
import { contentObservations, type Observation } from '../../tester/findings.ts'
import { Checks } from '../../tester/observers/checks.ts'
import { type Cost, Profiler } from '../../tester/observers/profiler.ts'

/** `count` says how many times in a row one callback logged the value that `text` shows. */
export type LogLine = { id: number; text: string; site: Site; count: number }

const mostLines = 100

/** Gathers what the debug panel shows, across every session that one player runs. */
export class Inspector {
    readonly player: Signal<LevelPlayer | undefined> = signal()
    readonly fingers: Signal<Finger[]> = signal([])
    /** The oldest line comes first. */
    readonly log: LogLine[] = []
    /** The `DebugPause` that the player last stopped for, until it goes on. */
    pausedBy: { site: Site; message: string } | undefined
    readonly #checks = new Checks()
    readonly #profiler = new Profiler()
    #frames = 0
    #costs: Cost[] = []
    #lineCount = 0

    /** The player is opened with these. */
    readonly observers: Observer[] = [
        {
            onDebugLog: (machine, value) =>
                this.#addLine(describeLogged(machine.level.engine, value), machine.site()),
            onDebugPause: (machine, message) =>
                (this.pausedBy ??= { site: machine.site(), message }),
            onStart: () => (this.#frames = 0),
            beforeFrame: (_, fingers) => {
                this.#frames++
                if (fingers.length || this.fingers.peek().length)
                    this.fingers.value = fingers.map((finger) => ({ ...finger }))
            },
        },
        this.#checks,
        this.#profiler,
    ]

    /** The same as `judgeline run` reports, so far. */
    get findings(): Observation[] {
        const level = this.player.value?.session.level
        return [...this.#checks.found, ...(level ? contentObservations(level) : [])]
    }

    follow(player: LevelPlayer): void {
        player.on('state', (state) => {
            if (state === 'playing') this.pausedBy = undefined
        })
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

    #addLine(text: string, site: Site): void {
        const last = this.log.at(-1)
        const isRepeat =
            last &&
            last.text === text &&
            (['archetype', 'callback', 'entity'] as const).every(
                (key) => last.site[key] === site[key],
            )
        if (isRepeat) last.count++
        else if (this.log.push({ id: this.#lineCount++, text, site, count: 1 }) > mostLines)
            this.log.shift()
    }
}
