import type { Observer } from '../../driver/driver.ts'
import type { Stretch } from '../../driver/stretches.ts'
import type { PlaySession } from '../../runtime/session.ts'

/** In seconds: the parts that a sample is picked from, and what is added on both sides of each. */
const part = 2
const margin = 0.75
/** A part grows by at most this many seconds each way, so as not to begin or end inside a hold. */
const mostGrowth = 3
/** A sample that is more than this share of a level saves too little to be worth having. */
const largestShare = 0.7

/** Notes when the entities of each archetype are judged or leave, and when fingers are down. */
export class Census implements Observer<PlaySession> {
    /** The archetypes that were met in each part of the level, by the part's number. */
    readonly #met = new Map<number, Set<string>>()
    readonly #touched: Stretch[] = []
    #active: readonly number[] = []
    #span: Stretch | undefined
    #wasTouched = false

    beforeFrame(time: number, fingers: readonly unknown[]): void {
        this.#span ??= { from: time, to: time }
        this.#span.to = time
        if (fingers.length > 0 && this.#wasTouched) this.#touched.at(-1)!.to = time
        else if (fingers.length > 0) this.#touched.push({ from: time, to: time })
        this.#wasTouched = fingers.length > 0
    }

    afterFrame({ frame, active, machine }: PlaySession): void {
        for (const { archetype } of frame.judged) this.#meet(frame.time, archetype)
        const before = this.#active
        if (active.length === before.length && active.at(-1) === before.at(-1)) return
        const staying = new Set(active)
        // A spawned entity comes with the note that spawns it, so only the level's own count.
        for (const slot of before)
            if (slot < machine.memory.entityCount && !staying.has(slot))
                this.#meet(frame.time, machine.archetypeOf(slot)!.name!)
        this.#active = [...active]
    }

    /** A few stretches that hold every archetype, or undefined if they would be most of the level. */
    sample(): Stretch[] | undefined {
        const stretches: Stretch[] = []
        for (const number of this.#coveringParts().sort((a, b) => a - b)) {
            const { from, to } = this.#widen({ from: number * part, to: (number + 1) * part })
            const last = stretches.at(-1)
            if (last && from <= last.to) last.to = Math.max(last.to, to)
            else stretches.push({ from, to })
        }
        const length = stretches.reduce((sum, { from, to }) => sum + to - from, 0)
        const whole = this.#span ? this.#span.to - this.#span.from : 0
        return length > 0 && length < largestShare * whole ? stretches : undefined
    }

    #meet(time: number, archetype: string): void {
        const number = Math.floor(time / part)
        this.#met.set(number, (this.#met.get(number) ?? new Set<string>()).add(archetype))
    }

    /** Takes the part with the most archetypes that are still wanted, until none are. */
    #coveringParts(): number[] {
        const wanted = new Set([...this.#met.values()].flatMap((each) => [...each]))
        const chosen: number[] = []
        while (wanted.size > 0) {
            const gains = [...this.#met].map(([number, archetypes]) => ({
                number,
                gain: [...archetypes].filter((each) => wanted.has(each)),
            }))
            const best = gains.reduce((a, b) => (b.gain.length > a.gain.length ? b : a))
            for (const archetype of best.gain) wanted.delete(archetype)
            chosen.push(best.number)
        }
        return chosen
    }

    #widen({ from, to }: Stretch): Stretch {
        const touchedAt = (time: number): Stretch | undefined =>
            this.#touched.find((each) => each.from <= time && time <= each.to)
        return {
            from: Math.max(touchedAt(from)?.from ?? from, from - mostGrowth) - margin,
            to: Math.min(touchedAt(to)?.to ?? to, to + mostGrowth) + margin,
        }
    }
}
