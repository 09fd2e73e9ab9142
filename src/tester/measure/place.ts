import type { Spot } from '../../bot/spots.ts'
import { callbacks } from '../../runtime/callbacks.ts'
import type { PlaySession } from '../../runtime/session.ts'
import { captureFrame, type FrameCapture } from '../checks/capture.ts'
import type { Observation } from '../findings.ts'
import { bestFit, farPlaces, isOffCentre } from './box-faults.ts'
import { outlineOf, spanThrough } from './box.ts'
import { observationOf } from './fault.ts'
import { suspectsOf, type Kind } from './kinds.ts'
import type { Place } from './measure.ts'
import { cornersOfPiece, piecesOf, type Piece } from './pieces.ts'
import type { Probe } from './probe.ts'
import type { Probes } from './probes.ts'
import { boundsOf } from '../../render/geometry/boxes.ts'

export type PlaceResult = {
    place?: Place & { capture: FrameCapture }
    remark?: string
    found: Observation[]
    /** A far touch that hit. It is a fault only if the engine minds the place of other touches. */
    farHit?: Observation
    mindsPlace: boolean
}

/** `places` is where the level's notes are drawn. Without `tracesBox` only faults are looked for. */
export type PlaceSetup = { session: PlaySession; places: readonly Spot[]; tracesBox: boolean }

type Sighting = { probe: Probe; pieces: Piece[]; capture: FrameCapture }

const figure = (value: number): string => (Number(value.toFixed(2)) + 0).toFixed(2)
const rounded = (value: number): number => Number(value.toFixed(3)) + 0

const describeArea = (points: readonly number[]): string => {
    const { left, right, bottom, top } = boundsOf(points)
    return `x ${figure(left)} to ${figure(right)}, y ${figure(bottom)} to ${figure(top)}`
}

const sightingOf = (probe: Probe, session: PlaySession): Sighting => {
    probe.show()
    const pieces = piecesOf(session, probe.specimen.index)
    return { probe, pieces, capture: captureFrame(session, []) }
}

/** Traces the box from the note's centre if it can, and else from where the bot touched. */
const boxOf = (probe: Probe, piece: Piece | undefined, aspect: number): number[] | undefined => {
    const reaches = (spot: Spot): boolean => probe.reaches(spot)
    const start = [piece?.centre, probe.specimen.action.spot].find((spot) => spot && reaches(spot))
    const outline = start && outlineOf(start, spanThrough(start, aspect, reaches), reaches)
    return outline?.flatMap(({ x, y }) => [rounded(x), rounded(y)])
}

/** Measures the hit box of a kind's best note, and tests that of a few others against their looks. */
export const measurePlace = (kind: Kind, probes: Probes, setup: PlaceSetup): PlaceResult => {
    const { session, places, tracesBox } = setup
    const { aspect } = session.conditions
    const result: PlaceResult = { found: [], mindsPlace: false }
    const best = probes.first(kind.specimens, 'place')
    if (!best) {
        const reason = "the bot's gesture does not hit it without the touches around it"
        return { ...result, remark: `Its hit box was not measured: ${reason}.` }
    }

    /** Makes this note the one that the report shows. */
    const keep = ({ probe, capture }: Sighting, piece: Piece | undefined): number[] | undefined => {
        const box = boxOf(probe, piece, aspect)
        const { index: entity, time } = probe.specimen
        const drawn = piece && cornersOfPiece(piece).map(rounded)
        result.place = box && { entity, time, aspect, box, drawn, capture }
        return box
    }

    const faultOf = (sighting: Sighting, piece: Piece, cause: string, problem: string) => {
        const { probe, capture } = sighting
        const isKept = result.place?.entity === probe.specimen.index
        const box = isKept ? result.place!.box : keep(sighting, piece)
        const drawn = cornersOfPiece(piece)
        const taken = box ? `, and takes touches in ${describeArea(box)}` : ''
        const message = `${problem}: the note is drawn in ${describeArea(drawn)}${taken}`
        const corners = box?.filter((_, cell) => cell % 4 >= 2)
        const marks = corners ? [corners, drawn] : [drawn]
        const fault = { code: 'hit-box', cause, message, capture: { ...capture, marks } } as const
        return observationOf(fault, probe.specimen)
    }

    const inspect = (probe: Probe): Observation | undefined => {
        const sighting = sightingOf(probe, session)
        const { pieces } = sighting
        const { fit, piece } = pieces.length > 0 ? bestFit(probe, pieces, aspect) : {}
        const box = probe === best && tracesBox ? keep(sighting, piece) : undefined
        if (!piece) return undefined
        const { isHazard, index } = probe.specimen
        if (fit === 'misses' && isHazard) {
            // A note with no touch callback is meant to judge itself.
            if (!session.machine.archetypeOf(index)!.entryPoints[callbacks.touch.id])
                return undefined
            return faultOf(
                sighting,
                piece,
                'harmless',
                'it is Perfect whether it is touched or not',
            )
        }
        if (fit === 'misses')
            return faultOf(sighting, piece, 'away', 'a touch on the note does not hit it')
        if (fit === 'lopsided')
            return faultOf(
                sighting,
                piece,
                'away',
                'a touch on one end of the note does not hit it',
            )
        if (box && isOffCentre(probe, pieces, [box[0]!, box[8]!], aspect))
            return faultOf(sighting, piece, 'away', 'the hit box is off centre')

        // A finger that holds a note may be free to wander.
        for (const far of probe.manner.isHeld ? [] : farPlaces(probe, piece, places)) {
            if (!probe.reaches(far)) result.mindsPlace = true
            else {
                const problem = `a touch at x ${figure(far.x)}, y ${figure(far.y)} hits it from afar`
                result.farHit ??= faultOf(sighting, piece, 'far', problem)
            }
        }
        return undefined
    }

    const suspects = suspectsOf(kind).filter((specimen) => specimen !== best.specimen)
    let fault = inspect(best)
    for (const specimen of suspects) {
        const probe = fault ? undefined : probes.of(specimen, 'place')
        if (probe) fault = inspect(probe)
    }
    if (fault) result.found.push(fault)
    if (tracesBox && !result.place)
        result.remark = 'It has no hit box to measure: a touch on it changes nothing.'
    return result
}
