import { regionOf } from '../geometry/quads.ts'
import { createContext2d } from '../images.ts'
import { fontOf } from './font.ts'
import { iconArt, type IconArt, type IconName } from './icons.ts'

/** `advance` is in cap heights. The region reaches `glyphMargin` beyond it on every side. */
export type Glyph = { region: Float32Array; advance: number }

const words = ['PERFECT', 'GREAT', 'GOOD', 'MISS', 'COMBO', 'EARLY', 'LATE'] as const
export type Word = (typeof words)[number]

/** The atlas holds everything that the HUD draws. It is white, so that it can be tinted. */
export type Atlas = {
    words: Record<Word, Glyph>
    characters: ReadonlyMap<string, Glyph>
    /** An icon's region extends beyond its grid by `iconMargin` times its side. */
    icons: Record<IconName, Float32Array>
}

export const glyphMargin = 0.3
export const iconMargin = 0.125

const digits = '0123456789'
const symbols = ' .:/%+-x#msAB?'
const size = { width: 2048, height: 1280 }
const capHeight = 100
const iconSide = 128
const ink = '#0b0d16'

const drawIcon = (context: CanvasRenderingContext2D, art: IconArt): void => {
    const { lineWidth = 2.2, outlined } = art
    const pass = (color: string, spread: number): void => {
        context.fillStyle = context.strokeStyle = color
        if (art.stroke) {
            context.lineWidth = lineWidth + spread
            context.stroke(new Path2D(art.stroke))
        }
        if (!art.fill) return
        context.fill(new Path2D(art.fill))
        context.lineWidth = spread
        if (spread) context.stroke(new Path2D(art.fill))
    }
    if (outlined) pass(`${ink}b0`, 1.6)
    pass('#fff', 0)
}

export const drawAtlas = (): { atlas: Atlas; canvas: HTMLCanvasElement } => {
    const context = createContext2d(size.width, size.height)
    // Cells are handed out in rows, from left to right.
    const next = { x: 0, y: 0 }
    const place = (w: number, h: number) => {
        if (next.x + w > size.width) Object.assign(next, { x: 0, y: next.y + Math.ceil(h) })
        const cell = { ...next, w, h }
        next.x += Math.ceil(w)
        return cell
    }
    context.lineCap = context.lineJoin = 'round'
    context.textAlign = 'center'
    context.font = fontOf(700, 100)
    const fontSize = (100 * capHeight) / (context.measureText('H').actualBoundingBoxAscent || 70)
    context.font = fontOf(700, fontSize)

    const margin = glyphMargin * capHeight
    const glyph = (text: string, width = context.measureText(text).width): Glyph => {
        const cell = place(width + 2 * margin, capHeight + 2 * margin)
        const x = cell.x + cell.w / 2
        const y = cell.y + margin + capHeight
        context.strokeStyle = `${ink}b0`
        context.lineWidth = 0.13 * capHeight
        context.strokeText(text, x, y + 0.015 * capHeight)
        context.fillStyle = '#fff'
        context.fillText(text, x, y)
        return { region: regionOf(cell, size), advance: width / capHeight }
    }
    const icon = (art: IconArt): Float32Array => {
        const side = iconSide * (1 + 2 * iconMargin)
        const cell = place(side, side)
        context.translate(cell.x + iconMargin * iconSide, cell.y + iconMargin * iconSide)
        context.scale(iconSide / 24, iconSide / 24)
        drawIcon(context, art)
        context.resetTransform()
        return regionOf(cell, size)
    }

    // Digits share one width, so that a counting number holds still.
    const digitWidth =
        0.96 * Math.max(...[...digits].map((text) => context.measureText(text).width))
    const atlas: Atlas = {
        words: Object.fromEntries(words.map((word) => [word, glyph(word)])) as Atlas['words'],
        characters: new Map<string, Glyph>([
            ...[...digits].map((text) => [text, glyph(text, digitWidth)] as const),
            ...[...symbols].map((text) => [text, glyph(text)] as const),
        ]),
        icons: Object.fromEntries(
            Object.entries(iconArt).map(([name, art]) => [name, icon(art)]),
        ) as Atlas['icons'],
    }
    return { atlas, canvas: context.canvas }
}
