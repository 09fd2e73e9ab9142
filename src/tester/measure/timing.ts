import type { BucketWindows } from '../../runtime/scoring/result.ts'
import type { Observation } from '../findings.ts'
import { observationOf, type Fault } from './fault.ts'
import { variantsOf, type Kind } from './kinds.ts'
import type { Timing } from './measure.ts'
import type { Probe } from './probe.ts'
import type { Probes } from './probes.ts'
import { isHitHalfway, windowFault, type MeasuredWindows } from './window-faults.ts'
import { isTimedByLanding, measureSide, sides } from './windows.ts'

export type TimingResult = { timing?: Timing; remark?: string; found: Observation[] }

type Reading = { probe: Probe; measured?: MeasuredWindows; fault: Fault | undefined }

const mostVariants = 4

const inMs = (edgeOf: (grade: keyof BucketWindows, rank: number) => number[]): BucketWindows => {
    const window = (grade: keyof BucketWindows, rank: number) =>
        edgeOf(grade, rank).map((seconds) => Math.round(seconds * 1000) + 0) as [number, number]
    return { perfect: window('perfect', 0), great: window('great', 1), good: window('good', 2) }
}

/** Gives the trait that all the faulty notes have and the sound ones lack, such as `long=1`. */
const tellingTrait = (readings: Reading[], traits: readonly string[][]): string | undefined => {
    const traitsOf = ({ probe }: Reading): string[] => traits[probe.specimen.index]!
    if (readings.every(({ fault }) => fault)) return undefined
    const telling = [...new Set(readings.flatMap(traitsOf))].filter((trait) =>
        readings.every((each) => traitsOf(each).includes(trait) === Boolean(each.fault)),
    )
    // Among so few notes a lane may tell them apart by chance, so only a field of 0 or 1 counts.
    const all = [...new Set(traits.flat())]
    return telling.find((trait) => {
        const field = trait.slice(0, trait.lastIndexOf('=') + 1)
        return all.every((other) => !other.startsWith(field) || /=[01]$/.test(other))
    })
}

const forTrait = (fault: Fault, trait: string | undefined): Fault =>
    trait ? { ...fault, message: `for notes with ${trait}, ${fault.message}` } : fault

/** Measures the windows of a kind's best note, and then looks for notes of it that differ. */
export const measureTiming = (
    kind: Kind,
    probes: Probes,
    shown: BucketWindows | undefined,
    traits: readonly string[][],
): TimingResult => {
    const none = (reason: string): TimingResult => ({
        remark: `Its windows were not measured: ${reason}.`,
        found: [],
    })
    if (kind.specimens[0]!.isHazard) return none('it is Perfect when it is left alone')
    const probe = probes.first(kind.specimens, 'time')
    if (!probe) return none("the bot's gesture does not hit it without the touches around it")
    const { action, index } = probe.specimen
    if (action.end > action.time && !isTimedByLanding(probe))
        return none('its gesture lasts, and is not judged by when it starts')

    const read = (probe: Probe): Required<Reading> => {
        const [early, late] = sides.map((side) => measureSide(probe, side, shown))
        const measured = { early: early!, late: late! }
        return { probe, measured, fault: windowFault(probe, measured, shown, kind.bucket) }
    }
    const first = read(probe)
    const { measured } = first
    const others = variantsOf(kind, traits)
        .filter((specimen) => specimen !== probe.specimen)
        .slice(0, mostVariants)
        .flatMap((specimen) => probes.of(specimen, 'time') ?? [])
        .filter(({ specimen }) => specimen.action.gesture.finish === action.gesture.finish)
        .map((probe): Reading => {
            const isAlike = !first.fault && isHitHalfway(probe, measured)
            return isAlike ? { probe, fault: undefined } : read(probe)
        })

    const readings = [first, ...others]
    const faulty = readings.find(({ fault }) => fault)
    const trait = faulty && tellingTrait(readings, traits)
    const found = faulty
        ? [observationOf(forTrait(faulty.fault!, trait), faulty.probe.specimen)]
        : []
    const { early, late } = faulty?.measured ?? measured
    const timing = {
        entity: faulty?.probe.specimen.index ?? index,
        windows: inMs((_, rank) => [-early.edges[rank]!, late.edges[rank]!]),
        shown: shown && inMs((grade) => shown[grade]),
        open: sides.filter((side) => ({ early, late })[side].isOpen),
    }
    return { timing, found, remark: trait && `These are the windows of notes with ${trait}.` }
}
