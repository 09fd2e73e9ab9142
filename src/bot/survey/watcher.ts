import type { Level } from '../../content/level.ts'
import { startDriver, type Driver } from '../../driver/driver.ts'
import { catchFault, EngineFault } from '../../runtime/fault.ts'
import type { Setup, WatchSession } from '../../runtime/session.ts'
import { backendFor } from '../../vm/backend.ts'

/** Starts watch mode when it is first asked for, since it takes long to prepare. */
export class Watcher {
    /** It is undefined until it is started, and if the engine has no watch mode that works. */
    driver: Driver<WatchSession> | undefined
    readonly #level: Level
    readonly #setup: Setup
    #isTried = false

    constructor(level: Level, setup: Setup) {
        this.#level = level
        this.#setup = setup
    }

    async start(): Promise<Driver<WatchSession> | undefined> {
        const [level, setup] = [this.#level, this.#setup]
        if (this.#isTried || !level.engine.watch) return this.driver
        this.#isTried = true
        // So few frames run that compiling would cost more than it saves, unless the code is kept.
        const isCodeKept = setup.backend !== backendFor(level.engine)
        const backend = isCodeKept ? setup.backend : backendFor(level.engine, 'interpreter')
        const started = await catchFault(() => startDriver('watch', level, { ...setup, backend }))
        return (this.driver = started instanceof EngineFault ? undefined : started)
    }
}
