import { modes } from '../../content/catalog.ts'
import type { Level, Mode } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import type { Backend } from '../../runtime/machine.ts'
import type { Session } from '../../runtime/session.ts'
import { backendFor, forManySessions } from '../../vm/backend.ts'
import { ModeCoverage } from './mode-coverage.ts'
import type { Untested } from './untested.ts'

/** Collects what the runs of one level reach, so as to say what none of them did. */
export class Coverage {
    /** Only runs with this back end and these observers count. It compiles each mode once. */
    readonly setup: DriverSetup
    readonly #level: Level
    readonly #byMode = new Map<Mode, ModeCoverage>()
    readonly #isHit: Uint8Array
    readonly #whyNoBranches: Untested['whyNoBranches']

    constructor(level: Level, setup: DriverSetup) {
        this.#level = level
        this.#isHit = new Uint8Array(level.data.entities.length)
        const isInterpreted = setup.backend === backendFor(level.engine, 'interpreter')
        this.#whyNoBranches =
            'backend' in level.engine ? 'typescript' : isInterpreted ? 'interpreter' : 'too-large'
        const observer = { afterFrame: (session: Session) => this.#noteHits(session) }
        this.setup = {
            ...setup,
            backend: this.#following(forManySessions(setup.backend)),
            observers: [...(setup.observers ?? []), observer],
        }
    }

    /** `unchangedOptions` names the options that were varied, and changed nothing. */
    untested(unchangedOptions: readonly string[] = []): Untested {
        const { engine } = this.#level
        const covered = modes.flatMap((mode) => this.#byMode.get(mode) ?? [])
        const ran = covered.map((coverage) => coverage.untested())
        // The runtime applies `#SPEED` itself, so the engine need not read it.
        const unread = engine.configuration.options
            .filter(({ name }, i) => name !== '#SPEED' && !covered.some((each) => each.hasRead(i)))
            .map(({ name }) => name)
        return {
            modes: ran,
            modesNotRun: modes.filter((mode) => engine[mode] && !this.#byMode.has(mode)),
            ...(ran.some(({ branches }) => !branches) && { whyNoBranches: this.#whyNoBranches }),
            unreadOptions: [...new Set(unread)],
            unchangedOptions: [...new Set(unchangedOptions)].filter(
                (name) => !unread.includes(name),
            ),
            unhitNotes: this.#byMode.has('play') ? this.#unhitNotes() : [],
        }
    }

    #following(backend: Backend): Backend {
        return (machine) => {
            const program = backend(machine)
            if (machine.level !== this.#level) return program
            const coverage = this.#byMode.get(machine.mode) ?? new ModeCoverage(machine)
            this.#byMode.set(machine.mode, coverage)
            coverage.follow(machine, program)
            return program
        }
    }

    #noteHits(session: Session): void {
        if (session.mode !== 'play' || session.level !== this.#level) return
        const { skipped, judged } = session.frame
        for (const { index, judgment } of skipped ? session.notes : judged)
            if (judgment !== 'miss') this.#isHit[index] = 1
    }

    #unhitNotes(): Untested['unhitNotes'] {
        const { engine, data } = this.#level
        const notes = engine.play!.archetypes.filter(({ hasInput }) => hasInput)
        const unhit = new Map(notes.map(({ name }) => [name as string, [] as number[]]))
        for (const [index, { archetype }] of data.entities.entries())
            if (!this.#isHit[index]) unhit.get(archetype)?.push(index)
        return [...unhit]
            .filter(([, entities]) => entities.length > 0)
            .map(([archetype, entities]) => ({ archetype, entities }))
    }
}
