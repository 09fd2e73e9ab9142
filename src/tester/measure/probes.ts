import { probingGestures, release, rest } from '../../bot/gestures/gestures.ts'
import { moved } from '../../bot/spots.ts'
import type { Specimen } from './kinds.ts'
import { flickSeconds, pacesOf } from './pace.ts'
import { Probe, type Manner, type ProbeSetup } from './probe.ts'
import type { Prober } from './prober.ts'

/** What is to be measured: when a gesture may be made, or where. */
export type Purpose = 'time' | 'place'

/**
 * Lists the manners to try, with the most telling first. A new finger can be put anywhere at any
 * time. But the end of a hold is timed as it is played, by the finger that held it.
 */
const mannersOf = ({ action, earlier, isHazard }: Specimen, purpose: Purpose): Manner[] => {
    if (isHazard) return [{ isHeld: false, pace: 'own', isAlone: true }]
    const alone = (isHeld: boolean): Manner[] =>
        pacesOf(action).map((pace) => ({ isHeld, pace, isAlone: true }))
    const [ofNewFinger, ofOldFinger] = [alone(false), alone(true)]
    const amongOthers: Manner = { isHeld: true, pace: 'own', isAlone: false }
    if (earlier.length === 0 || action.gesture.lands)
        return [...ofNewFinger, { ...amongOthers, isHeld: false }]
    return purpose === 'time' && action.gesture.finish !== 'stay'
        ? [...ofOldFinger, ...ofNewFinger, amongOthers]
        : [...ofNewFinger, ...ofOldFinger, amongOthers]
}

/** The gesture must be Perfect, and must hit this note and no other. */
const works = (probe: Probe): boolean => {
    const { specimen, manner } = probe
    if (specimen.isHazard) return true
    const { note, isTaken } = probe.try()
    if (note?.judgment !== 'perfect' || isTaken) return false
    return !(manner.isHeld && specimen.action.gesture.finish === 'flick' && probe.isHitOnTheWay())
}

/** Where the bot hit a note on its way to the next, one of these may do it alone. */
const withOtherGestures = (specimen: Specimen): Specimen[] =>
    probingGestures.map((gesture) => {
        const { time, action, earlier } = specimen
        const own = { ...gesture, lands: earlier.length === 0 || gesture.finish === 'stay' }
        const { spot, finger } = action
        return { ...specimen, action: { gesture: own, spot, finger, time, end: time } }
    })

/** The bot may flick just to carry its finger into a misplaced box, which would hide that fault. */
const withoutFlick = (specimen: Specimen): Specimen[] => {
    const { time, action } = specimen
    const { finish, angle = 0, speed = 0 } = action.gesture
    if (finish !== 'flick' || action.end > action.time) return []
    const spot = moved(action.spot, angle, flickSeconds * speed)
    return [rest, release].map((gesture) => ({
        ...specimen,
        action: { gesture, spot, finger: action.finger, time, end: time },
    }))
}

/** Sets up the probes of one kind of note, and keeps them while that kind is measured. */
export class Probes {
    readonly #prober: Prober
    readonly #setup: ProbeSetup
    readonly #made = new Map<string, Probe | undefined>()

    constructor(prober: Prober, setup: ProbeSetup) {
        this.#prober = prober
        this.#setup = setup
    }

    /** The same probes with no frame left out. A fault must show in these before it is believed. */
    complete(): Probes {
        return new Probes(this.#prober, { ...this.#setup, isComplete: true })
    }

    /** Gives a probe whose gesture is Perfect: the bot's own, or a plainer one. */
    of(specimen: Specimen, purpose: Purpose): Probe | undefined {
        const fresh: Manner = { isHeld: false, pace: 'own', isAlone: true }
        const plainer = withoutFlick(specimen).find((each) => this.#working(each, [fresh]))
        return this.#working(plainer ?? specimen, mannersOf(plainer ?? specimen, purpose))
    }

    /** Gives a probe for the first of a few specimens that has one. */
    first(specimens: readonly Specimen[], purpose: Purpose): Probe | undefined {
        for (const specimen of [...specimens.slice(0, 3), ...withOtherGestures(specimens[0]!)]) {
            const probe = this.of(specimen, purpose)
            if (probe) return probe
        }
        return undefined
    }

    #working(specimen: Specimen, manners: Manner[]): Probe | undefined {
        for (const manner of manners) {
            const key = JSON.stringify([specimen.index, specimen.action.gesture, manner])
            if (!this.#made.has(key)) {
                const probe = new Probe(this.#prober, specimen, manner, this.#setup)
                this.#made.set(key, works(probe) ? probe : undefined)
            }
            if (this.#made.get(key)) return this.#made.get(key)
        }
        return undefined
    }
}
