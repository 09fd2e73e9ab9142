import type { Spot } from '../../bot/spots.ts'
import { boundsOf } from '../../render/geometry/boxes.ts'
import type { PlaySession } from '../../runtime/session.ts'
import { captureFrame, type FrameCapture } from '../checks/capture.ts'
import type { Observation } from '../findings.ts'
import { bestFit, type Fit } from './box-faults.ts'
import { outlineOf } from './box.ts'
import { observationOf } from './fault.ts'
import type { Place } from './measure.ts'
import { cornersOfPiece, piecesOf, type Piece } from './pieces.ts'
import type { Probe } from './probe.ts'

const figure = (value: number): string => (Number(value.toFixed(2)) + 0).toFixed(2)
const rounded = (value: number): number => Number(value.toFixed(3)) + 0

export const describeSpot = ({ x, y }: Spot): string => `x ${figure(x)}, y ${figure(y)}`

const describeArea = (points: readonly number[]): string => {
    const { left, right, bottom, top } = boundsOf(points)
    return `x ${figure(left)} to ${figure(right)}, y ${figure(bottom)} to ${figure(top)}`
}

/** One note as it is drawn at its time, and how its hit box lies on it. */
export class Sighting {
    readonly probe: Probe
    readonly pieces: Piece[]
    /** The piece that the box fits best. A note that draws nothing has none. */
    readonly body: { piece: Piece; fit: Fit } | undefined
    readonly #capture: FrameCapture
    #traced: { box: number[] | undefined } | undefined

    constructor(probe: Probe, session: PlaySession) {
        probe.show()
        this.probe = probe
        this.pieces = piecesOf(session, probe.specimen.index)
        this.#capture = captureFrame(session, [])
        const { aspect } = this.#capture
        this.body = this.pieces.length > 0 ? bestFit(probe, this.pieces, aspect) : undefined
    }

    /** The outline of the hit box, as x and y in turn. It is traced when it is first asked for. */
    get box(): number[] | undefined {
        return (this.#traced ??= { box: this.#trace() }).box
    }

    /** Reports a problem with this note, along with where it is drawn and where it takes touches. */
    observe(cause: string, problem: string): Observation {
        const { box } = this
        const drawn = cornersOfPiece(this.body!.piece)
        const taken = box ? `, and takes touches in ${describeArea(box)}` : ''
        const message = `${problem}: the note is drawn in ${describeArea(drawn)}${taken}`
        const corners = box?.filter((_, cell) => cell % 4 >= 2)
        const capture = { ...this.#capture, marks: corners ? [corners, drawn] : [drawn] }
        return observationOf({ code: 'hit-box', cause, message, capture }, this.probe.specimen)
    }

    toPlace(paint?: (capture: FrameCapture) => string): Place | undefined {
        const { box, body, probe } = this
        if (!box) return undefined
        const { index: entity, time } = probe.specimen
        const drawn = body && cornersOfPiece(body.piece).map(rounded)
        const picture = paint?.(this.#capture)
        return { entity, time, aspect: this.#capture.aspect, box, drawn, picture }
    }

    /** Starts from the note's centre if that is in the box, and else from where the bot touched. */
    #trace(): number[] | undefined {
        const { probe, body } = this
        const reaches = (spot: Spot): boolean => probe.reaches(spot)
        const starts = [...(body ? [body.piece.centre] : []), probe.specimen.action.spot]
        const start = starts.find(reaches)
        const outline = start && outlineOf(start, this.#capture.aspect, reaches)
        return outline?.flatMap(({ x, y }) => [rounded(x), rounded(y)])
    }
}
