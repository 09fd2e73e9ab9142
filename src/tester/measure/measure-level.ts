import type { Gesture } from '../../bot/gestures/gestures.ts'
import type { Solution } from '../../bot/solution.ts'
import { onePerSquare } from '../../bot/spots.ts'
import { traitsOf } from '../../bot/survey/traits.ts'
import type { Level } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import { catchFault, EngineFault } from '../../runtime/fault.ts'
import { startPlay } from '../../runtime/modes/play.ts'
import type { BucketWindows } from '../../runtime/scoring/result.ts'
import type { FrameCapture } from '../checks/capture.ts'
import type { Observation } from '../findings.ts'
import { kindsOf, type Kind, type Specimen } from './kinds.ts'
import type { Measure } from './measure.ts'
import { hitBoxFindings, measurePlace, type PlaceResult } from './place.ts'
import { Prober } from './prober.ts'
import { Probes } from './probes.ts'
import { testRivals } from './rivals.ts'
import { measureTiming } from './timing.ts'
import { shownWindows } from './windows.ts'

/** `remarks` says what was not tested in the level as a whole. */
export type Measured = { measures: Measure[]; found: Observation[]; remarks: string[] }

export type MeasureOptions = {
    /** Only faults of windows and boxes are looked for: no box is traced, and no notes compete. */
    isBrief?: boolean
    /** Without it there are no pictures. */
    picture?(capture: FrameCapture): string
}

/** Seconds early and late that are probed: at least, beyond a bucket's windows, and at most. */
const reach = { least: 0.3, beyond: 0.1, most: 1 }

/** Rarer kinds than these are left out, which bounds the time. */
const mostKinds = 48

const reachOf = (shown: BucketWindows | undefined): number => {
    const widest = Math.max(
        0,
        ...Object.values(shown ?? {}).flatMap((edges) => edges.map(Math.abs)),
    )
    return Math.min(reach.most, Math.max(reach.least, widest + reach.beyond))
}

const nameOf = ({ action: { gesture, time, end } }: Specimen): string => {
    const names: Record<Gesture['finish'], string> = {
        stay: gesture.lands ? 'tap' : 'resting finger',
        lift: 'release',
        flick: 'flick',
        drum: 'drum roll',
    }
    return end > time && gesture.finish !== 'drum' ? 'hold' : names[gesture.finish]
}

/** Measures quickly, and if that shows a fault, again with every frame. */
const confirmed = <T extends { found: Observation[] }>(
    probes: Probes,
    measure: (probes: Probes) => T,
): T => {
    const result = measure(probes)
    return result.found.length > 0 ? measure(probes.complete()) : result
}

/** Measures each kind of note that a solution plays, by trying the bot's gestures on the engine. */
export const measureLevel = async (
    level: Level,
    given: DriverSetup,
    solution: Solution,
    { isBrief = false, picture }: MeasureOptions = {},
): Promise<Measured> => {
    const kinds = kindsOf(solution)
    if (kinds.length === 0) return { measures: [], found: [], remarks: [] }
    // Frames are run many times over, and would repeat each logged value.
    const setup = { ...given, observers: given.observers?.filter(({ onDebugLog }) => !onDebugLog) }
    const session = await startPlay(level, setup)
    const prober = new Prober(session, solution.script.version)
    const traits = traitsOf(level.data.entities)
    const drawn = solution.notes.flatMap(({ drawnAt }) => drawnAt ?? [])
    const placeSetup = {
        session,
        places: onePerSquare(drawn, 0.05),
        touched: kinds.flatMap(({ specimens: [best] }) => best?.action.spot ?? []),
        tracesBox: !isBrief,
    }
    const found: Observation[] = []
    const places: PlaceResult[] = []

    const measureKind = (kind: Kind): Partial<Measure> => {
        const shown = shownWindows(session, kind.bucket)
        const probes = new Probes(prober, { screen: solution.screen, reach: reachOf(shown) })
        const timed = confirmed(probes, (each) => measureTiming(kind, each, shown, traits))
        const placed = confirmed(probes, (each) => measurePlace(kind, each, placeSetup))
        found.push(...timed.found)
        places.push(placed)
        return {
            gesture: nameOf((probes.first(kind.specimens, 'time')?.specimen ?? kind.specimens[0])!),
            timing: timed.timing,
            place: isBrief ? undefined : placed.shown?.toPlace(picture),
            remarks: [timed.remark, placed.remark].filter((remark) => remark !== undefined),
        }
    }

    const tryKind = async (kind: Kind, rank: number): Promise<Partial<Measure> | string> => {
        if (rank >= mostKinds) return `only the ${mostKinds} most common kinds are`
        if (kind.specimens.length === 0) return 'the bot has no gesture that makes one Perfect'
        const outcome = await catchFault(async () => measureKind(kind))
        return outcome instanceof EngineFault ? `the engine failed: ${outcome.message}` : outcome
    }

    const measures: Measure[] = []
    for (const [rank, kind] of kinds.entries()) {
        const { archetype, bucket, count } = kind
        const outcome = await tryKind(kind, rank)
        const rest =
            typeof outcome === 'string'
                ? { remarks: [`It was not measured: ${outcome}.`] }
                : outcome
        measures.push({ archetype, ...(bucket >= 0 && { bucket }), count, remarks: [], ...rest })
    }

    found.push(...hitBoxFindings(places, placeSetup.places))
    if (isBrief) return { measures, found, remarks: [] }
    const rivals = await testRivals(prober, setup, solution, kinds.slice(0, mostKinds))
    return { measures, found: [...found, ...rivals.found], remarks: rivals.remarks }
}
