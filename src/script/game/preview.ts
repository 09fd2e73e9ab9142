import { levelStore } from '../memory/stores.ts'
import { recordViews, Updatable } from '../memory/view.ts'
import { previewOnly, runningIn } from '../scope.ts'
import type { Placement } from './hud.ts'

export const ScrollDirection = {
    LeftToRight: 0,
    TopToBottom: 1,
    RightToLeft: 2,
    BottomToTop: 3,
} as const
export type ScrollDirection = (typeof ScrollDirection)[keyof typeof ScrollDirection]

export class Canvas extends Updatable {
    static readonly shape = { scroll: Number, size: Number }

    declare scroll: ScrollDirection
    /** The length of the canvas in the direction of scrolling, in screen units. */
    declare size: number
}

/** Preview mode draws on this canvas. Set it up in `preprocess`. */
export const canvas: Canvas = recordViews(Canvas, levelStore('canvas'), 'canvas')(0)

export const PrintFormat = {
    Number: 0,
    Percentage: 1,
    Time: 10,
    Score: 11,
    Bpm: 20,
    TimeScale: 21,
    BeatCount: 30,
    MeasureCount: 31,
    EntityCount: 32,
} as const
export type PrintFormat = (typeof PrintFormat)[keyof typeof PrintFormat]

export const PrintColor = {
    Theme: -1,
    Neutral: 0,
    Red: 1,
    Green: 2,
    Blue: 3,
    Yellow: 4,
    Purple: 5,
    Cyan: 6,
} as const
export type PrintColor = (typeof PrintColor)[keyof typeof PrintColor]

export type PrintOptions = Placement & {
    value: number
    format?: PrintFormat
    /** By default, as many decimal places are shown as the value needs. */
    decimalPlaces?: number
    color?: PrintColor
}

/** Writes a number on the preview's canvas. */
export const printNumber = ({ anchor, pivot, size, value, ...rest }: PrintOptions): void =>
    runningIn('printNumber()', previewOnly).machine.host.print({
        value,
        format: rest.format ?? PrintFormat.Number,
        decimalPlaces: rest.decimalPlaces ?? -1,
        color: rest.color ?? PrintColor.Theme,
        anchorX: anchor.x,
        anchorY: anchor.y,
        pivotX: pivot.x,
        pivotY: pivot.y,
        width: size.x,
        height: size.y,
        rotation: rest.rotation ?? 0,
        alpha: rest.alpha ?? 1,
        align: rest.align ?? 0,
        background: rest.background ?? false,
    })
