import * as v from 'valibot'
import { finite, listOf } from '../../content/formats/json.ts'

const window = v.tuple([finite, finite])
const windows = v.object({ perfect: window, great: window, good: window })

/** Points as x and y in turn, in screen units. */
const outline = v.pipe(listOf(finite), v.maxLength(64))

const timingSchema = v.object({
    entity: finite,
    /** In milliseconds from the note's time, early and then late. */
    windows,
    /** The bucket's, in milliseconds. There are none if it has no windows in a unit of time. */
    shown: v.optional(windows),
    /** The sides on which no Miss was found, so that the window may reach farther. */
    open: listOf(v.picklist(['early', 'late'])),
})

const placeSchema = v.object({
    entity: finite,
    time: finite,
    aspect: v.pipe(finite, v.minValue(0.01)),
    /** Where the gesture may be made. */
    box: outline,
    /** The corners of the note's body, if it draws one. */
    drawn: v.optional(outline),
    /** The screen at the note's time. */
    picture: v.optional(
        v.pipe(v.string(), v.regex(/^data:image\/png;base64,[\w+/=]*$/, 'is not an embedded PNG')),
    ),
})

export const measureSchema = v.object({
    archetype: v.string(),
    bucket: v.optional(finite),
    /** How many notes are of this kind. */
    count: finite,
    /** What was done to the note, such as "tap" or "release". */
    gesture: v.optional(v.string()),
    timing: v.optional(timingSchema),
    place: v.optional(placeSchema),
    /** What was not measured, and why. */
    remarks: listOf(v.string()),
})

/** The real judgment windows and hit box of one kind of note. */
export type Measure = v.InferOutput<typeof measureSchema>
export type Timing = v.InferOutput<typeof timingSchema>
export type Place = v.InferOutput<typeof placeSchema>
