import { signal, type Signal } from '@preact/signals'
import type { Level } from '../../content/level.ts'
import type { LevelPlayer } from '../../player/types.ts'
import type { Backend } from '../../runtime/backend.ts'
import type { Site } from '../../runtime/fault.ts'
import type { Finger, Session } from '../../runtime/session.ts'
import { createLiveChecks } from '../../tester/observers/checks.ts'
import { createProfiler, type Cost, type Profiler } from '../../tester/observers/profiler.ts'
import { backendFor } from '../../vm/backend.ts'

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
    #profiler: Profiler | undefined
    #frames = 0
    #costs: Cost[] = []
    #lineCount = 0

    /** The same level on a back end that times each callback, and hears its debug calls. */
    instrument(level: Level): Level {
        const profiler = (this.#profiler = createProfiler(backendFor(level.engine)))
        const backend: Backend = (machine) => {
            const program = profiler.backend(machine)
            const { frame } = machine.host
            return {
                ...program,
                run: (callback, slot) => {
                    const [logged, wasPausing] = [frame.logs.length, frame.pauseRequested]
                    try {
                        return program.run(callback, slot)
                    } finally {
                        // Also after a fault, since the last values logged may explain it.
                        for (let i = logged; i < frame.logs.length; i++)
                            this.#note(frame.logs[i]!, machine.site())
                        if (frame.pauseRequested && !wasPausing) this.pausedBy = machine.site()
                    }
                },
            }
        }
        return { ...level, engine: Object.assign({}, level.engine, { backend }) }
    }

    follow(player: LevelPlayer): void {
        let checked: { session: Session; checks: ReturnType<typeof createLiveChecks> } | undefined
        const check = (): void => {
            const { session } = player
            if (checked?.session !== session)
                checked = { session, checks: createLiveChecks(session) }
            checked.checks.frame()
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
        this.#profiler?.reset()
        this.player.value = player
    }

    /** Calls and milliseconds for each frame, averaged over the frames since the last reading. */
    readCosts(): Cost[] {
        const frames = this.#frames
        if (!frames || !this.#profiler) return this.#costs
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
