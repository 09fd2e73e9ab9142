import { distance, type Spot } from '../../bot/spots.ts'
import { boundsOf } from '../../render/geometry/boxes.ts'
import { callbacks } from '../../runtime/callbacks.ts'
import type { PlaySession } from '../../runtime/session.ts'
import type { Observation } from '../findings.ts'
import { farPlaces, isOffCentre } from './box-faults.ts'
import { suspectsOf, type Kind } from './kinds.ts'
import type { Probes } from './probes.ts'
import { describeSpot, Sighting } from './sighting.ts'

export type PlaceSetup = {
    session: PlaySession
    /** Where the level's notes are drawn, and where the bot touches each kind. */
    places: readonly Spot[]
    touched: readonly Spot[]
    /** Without it, a box is traced only to describe a fault. */
    tracesBox: boolean
}

export type PlaceResult = {
    /** The note for the report: the faulty one, if there is one, and else the best. */
    shown?: Sighting
    remark?: string
    /** At most one fault, which `hitBoxFindings` may yet excuse. */
    found: Observation[]
    /** Whether a touch on a note hit it, and whether one far from a note did not. */
    takesNearTouch: boolean
    refusesFarTouch: boolean
}

/** Notes that are all drawn within this many screen units of the first are in one place. */
const onePlace = 0.1

const nearFault = (sighting: Sighting, session: PlaySession): Observation | undefined => {
    const { index, isHazard } = sighting.probe.specimen
    const fit = sighting.body?.fit
    if (fit === 'lopsided')
        return sighting.observe('away', 'a touch on one end of the note does not hit it')
    if (fit !== 'misses') return undefined
    if (!isHazard) return sighting.observe('away', 'a touch on the note does not hit it')
    // A note with no touch callback is meant to judge itself.
    if (!session.machine.archetypeOf(index)!.entryPoints[callbacks.touch.id]) return undefined
    return sighting.observe('harmless', 'it is Perfect whether it is touched or not')
}

/** An outline cannot show a hole, such as a drum's face in the area that counts as its rim. */
const remarkOn = (
    { box, probe }: Sighting,
    { session, touched }: PlaceSetup,
): string | undefined => {
    if (!box) return 'It has no hit box to measure: a touch on it changes nothing.'
    const { left, right, bottom, top } = boundsOf(box)
    const isWholeScreen = right - left > 1.99 * session.conditions.aspect && top - bottom > 1.99
    const hole = isWholeScreen ? touched.find((spot) => !probe.reaches(spot)) : undefined
    return hole && `Its hit box has a hole that is not drawn, around ${describeSpot(hole)}.`
}

/** Measures the hit box of a kind's best note, and tests that of a few others against their looks. */
export const measurePlace = (kind: Kind, probes: Probes, setup: PlaceSetup): PlaceResult => {
    const { session, places, tracesBox } = setup
    const result: PlaceResult = { found: [], takesNearTouch: false, refusesFarTouch: false }
    const best = probes.first(kind.specimens, 'place')
    if (!best) {
        const reason = "the bot's gesture does not hit it without the touches around it"
        return { ...result, remark: `Its hit box was not measured: ${reason}.` }
    }

    const faultOf = (sighting: Sighting): Observation | undefined => {
        const { probe, pieces, body } = sighting
        if (body?.fit !== 'covers') return nearFault(sighting, session)
        result.takesNearTouch = true
        // A finger that holds a note may be free to wander.
        const far = probe.manner.isHeld ? [] : farPlaces(probe, body.piece, pieces, places)
        const reached = far.filter((spot) => probe.reaches(spot))
        result.refusesFarTouch ||= reached.length < far.length
        if (reached[0])
            return sighting.observe(
                'far',
                `a touch at ${describeSpot(reached[0])} hits it from afar`,
            )
        const box = probe === best && tracesBox ? sighting.box : undefined
        if (
            !box ||
            !isOffCentre(
                probe,
                pieces,
                { left: box[0]!, right: box[8]! },
                session.conditions.aspect,
            )
        )
            return undefined
        return sighting.observe('away', 'the hit box is off centre')
    }

    let shown: Sighting | undefined
    const suspects = suspectsOf(kind).filter(({ index }) => index !== best.specimen.index)
    for (const specimen of [best.specimen, ...suspects]) {
        const probe = probes.of(specimen, 'place')
        const sighting = probe && new Sighting(probe, session)
        const fault = sighting && faultOf(sighting)
        shown ??= sighting
        if (!fault || probe.wasDisturbed || result.found.length > 0) continue
        result.found.push(fault)
        shown = sighting
    }
    return { ...result, shown, remark: tracesBox ? remarkOn(shown!, setup) : undefined }
}

/**
 * Keeps the faults that the engine's design does not explain. It may take any touch anywhere. Or,
 * like a drum game, it may draw all notes in one place and tell their kinds by where they are hit.
 */
export const hitBoxFindings = (results: PlaceResult[], places: readonly Spot[]): Observation[] => {
    const mindsPlace = results.some(({ refusesFarTouch }) => refusesFarTouch)
    const boxes = results.flatMap(({ found, shown }) => (found[0] && shown?.box ? [shown.box] : []))
    const areApart = (a: number[], b: number[]): boolean =>
        a.some((cell, i) => Math.abs(cell - b[i]!) > 2 * onePlace)
    const isDrum =
        places.every((place) => distance(place, places[0]!) < onePlace) &&
        (results.some(({ takesNearTouch }) => takesNearTouch) ||
            boxes.some((box) => areApart(box, boxes[0]!)))
    return results
        .flatMap(({ found }) => found)
        .filter(({ subject }) => (subject === 'far' ? mindsPlace : !(subject === 'away' && isDrum)))
}
