import {
    beatToTime,
    canvas,
    EntityRef,
    HorizontalAlign,
    imported,
    levelData,
    placeDefaultHud,
    PreviewArchetype,
    PrintColor,
    PrintFormat,
    printNumber,
    Rect,
    screen,
    ScrollDirection,
    type Sprite,
    StandardArchetypeName,
    StandardImport,
    Vec2,
} from 'judgeline/script'
import { Kind, styleOf } from './shared/kinds.ts'
import { Layer, zOf } from './shared/layout.ts'
import { laneCount, Skin } from './shared/resources.ts'
import { mirrored } from './shared/rules.ts'

// The chart is cut into columns that stand side by side. Time runs up each of them.

const secondsPerColumn = 3
const laneWidth = 0.115
const gutter = 0.2
const columnWidth = laneCount * laneWidth + 2 * gutter
const [bottom, top] = [-0.72, 0.7]

const Chart = levelData({ seconds: Number })

const columnOf = (time: number): number => Math.floor(time / secondsPerColumn + 1e-4)

const xOf = (column: number, across: number): number =>
    screen().l + 0.05 + column * columnWidth + gutter + across * laneWidth

const yOf = (column: number, time: number): number =>
    bottom + (time / secondsPerColumn - column) * (top - bottom)

/** Returns a strip across some lanes, centred on a time. */
const strip = (time: number, left: number, right: number, height: number): Rect => {
    const column = columnOf(time)
    const y = yOf(column, time)
    return Rect.zero().set(xOf(column, left), xOf(column, right), y - height / 2, y + height / 2)
}

type Label = { value: number; format: PrintFormat; color: PrintColor; side: 0 | 1; rise?: number }

/** Draws a line across the lanes, with a number in the gutter at its left (0) or right (1). */
const drawMarker = (sprite: Sprite, beat: number, z: number, label: Label): void => {
    const { side, rise = 0, ...text } = label
    const line = strip(beatToTime(beat), 0, laneCount, 0.008)
    sprite.draw(line, zOf(Layer.BarLine) + z, 0.7)
    printNumber({
        ...text,
        anchor: new Vec2(side ? line.r + 0.02 : line.l - 0.02, line.center.y + rise),
        pivot: new Vec2(1 - side, 0.5),
        size: new Vec2(gutter - 0.03, 0.065),
        align: side ? HorizontalAlign.Left : HorizontalAlign.Right,
    })
}

class PreviewStage extends PreviewArchetype {
    static override name = 'Stage'
    // The chart's length is known only after every note has been seen.
    static override callbackOrder = { preprocess: 1 }

    override preprocess(): void {
        placeDefaultHud()
        const size = (columnOf(Chart.seconds) + 1) * columnWidth + 0.1
        canvas.update({ scroll: ScrollDirection.LeftToRight, size })
    }

    override render(): void {
        const whole = Rect.zero().set(screen().l, screen().l + canvas.size + screen().w, -1, 1)
        Skin.panel.draw(whole, zOf(Layer.Lane) - 1, 0.72)
        for (let column = 0; column <= columnOf(Chart.seconds); column++) {
            const panel = Rect.zero().set(xOf(column, 0), xOf(column, laneCount), bottom, top)
            Skin.panel.draw(panel, zOf(Layer.Lane), 0.85)
            for (let edge = 0; edge <= laneCount; edge++) {
                const x = xOf(column, edge)
                const rule = Rect.zero()
                    .set(x - 0.003, x + 0.003, bottom, top)
                    .toQuad()
                // The sprite is a horizontal line, so its corners are turned to stand it upright.
                const { bl, tl, tr, br } = rule
                Object.assign(rule, { bl: br, tl: bl, tr: tl, br: tr })
                Skin.barLine.draw(rule, zOf(Layer.Rail), edge % laneCount ? 0.25 : 0.8)
            }
        }
    }
}

class PreviewBarLine extends PreviewArchetype {
    static override name = 'BarLine'

    beat = StandardImport.Beat

    override render(): void {
        const label = { format: PrintFormat.Time, color: PrintColor.Neutral, side: 0 } as const
        drawMarker(Skin.barLine, this.beat, 0, { ...label, value: beatToTime(this.beat) })
    }
}

class BpmChange extends PreviewArchetype {
    static override name = StandardArchetypeName.BpmChange

    beat = StandardImport.Beat
    bpm = StandardImport.Bpm

    override render(): void {
        const label = { format: PrintFormat.Bpm, color: PrintColor.Purple, side: 1 } as const
        drawMarker(Skin.bpmLine, this.beat, 1, { ...label, value: this.bpm, rise: -0.03 })
    }
}

class TimeScaleChange extends PreviewArchetype {
    static override name = StandardArchetypeName.TimeScaleChange

    beat = StandardImport.Beat
    timeScale = StandardImport.TimeScale

    override render(): void {
        const label = { format: PrintFormat.TimeScale, color: PrintColor.Yellow, side: 1 } as const
        drawMarker(Skin.timeScaleLine, this.beat, 2, {
            ...label,
            value: this.timeScale,
            rise: 0.03,
        })
    }
}

class PreviewNote extends PreviewArchetype {
    beat = StandardImport.Beat
    lane = imported()
    /** Only the tail of a hold has one. */
    head = imported(EntityRef.to(() => PreviewNote))

    override preprocess(): void {
        this.lane = mirrored(this.lane)
        Chart.seconds = Math.max(Chart.seconds, beatToTime(this.beat))
    }

    override render(): void {
        const { key, lane } = this
        const time = beatToTime(this.beat)
        const body = strip(time, lane + 0.04, lane + 0.96, 0.028)
        styleOf(key).sprite.draw(body, zOf(Layer.Note, lane, time / 1000))
        if (key === Kind.Flick) {
            const arrow = strip(time, lane + 0.15, lane + 0.85, 0.08).translate(new Vec2(0, 0.05))
            Skin.flickArrow.draw(arrow, zOf(Layer.Arrow, lane, time / 1000))
        }
        if (key !== Kind.HoldTail) return

        const start = beatToTime(this.head.get().beat)
        for (let column = columnOf(start); column <= columnOf(time); column++) {
            const b = Math.max(bottom, yOf(column, start))
            const t = Math.min(top, yOf(column, time))
            const ribbon = new Rect({ l: xOf(column, lane), r: xOf(column, lane + 1), b, t })
            Skin.holdBody.draw(ribbon, zOf(Layer.HoldBody, lane), 0.8)
        }
    }
}

export const previewArchetypes = [
    PreviewStage,
    PreviewBarLine,
    BpmChange,
    TimeScaleChange,
    ...Object.entries(Kind).map(([name, kind]) => PreviewNote.derive(name, false, kind)),
]
