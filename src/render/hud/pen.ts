import type { Box } from '../../runtime/frame.ts'
import { addQuad, QuadCell, type Quads } from '../geometry/quads.ts'
import { glyphMargin, iconMargin, type Atlas, type Glyph, type Word } from './atlas.ts'
import type { IconName } from './icons.ts'
import { theme } from './theme.ts'

/** Where the nine parts of a rounded rectangle are cut from the disc. */
const discCuts = [0, 0.5, 0.5, 1]

/** A pen keeps its fractions in one typed array, where V8 does not box them. */
const State = { x: 0, y: 1, cos: 2, sin: 3, placeAlpha: 4, inkAlpha: 5 } as const

/** A pen draws from the atlas into quads, around an origin that `moveTo` or `enter` sets. */
export class Pen {
    readonly #atlas: Atlas
    readonly #quads: Quads
    readonly #state = new Float64Array(Object.keys(State).length)
    #color: number = theme.text

    constructor(atlas: Atlas, quads: Quads) {
        this.#atlas = atlas
        this.#quads = quads
    }

    moveTo(x: number, y: number, degrees: number, alpha: number): void {
        const state = this.#state
        state[State.x] = x
        state[State.y] = y
        state[State.cos] = Math.cos((degrees * Math.PI) / 180)
        state[State.sin] = Math.sin((degrees * Math.PI) / 180)
        state[State.placeAlpha] = Math.min(1, alpha)
    }

    /** Moves into a box, scaled about its pivot, and returns whether anything there can be seen. */
    enter(box: Box | undefined, scale = 1, alpha = 1): box is Box {
        if (!box || !(box.alpha * alpha > 0) || !(box.height > 0)) return false
        this.moveTo(box.anchorX, box.anchorY, box.rotation, box.alpha * alpha)
        const state = this.#state
        const cos = (state[State.cos]! *= scale)
        const sin = (state[State.sin]! *= scale)
        const x = (0.5 - box.pivotX) * box.width
        const y = (0.5 - box.pivotY) * box.height
        state[State.x]! += x * cos - y * sin
        state[State.y]! += x * sin + y * cos
        return true
    }

    ink(color: number, alpha = 1): this {
        this.#color = color
        this.#state[State.inkAlpha] = alpha
        return this
    }

    /** Draws the dark backing of a box that asks for one. */
    panel(box: Box, left = -box.width / 2, right = box.width / 2): void {
        if (box.background) this.ink(theme.panel, theme.panelAlpha).fill(box, left, right)
    }

    /** Fills a box between `left` and `right`, with the rounded corners of a panel. */
    fill({ height }: Box, left: number, right: number): void {
        this.rounded(left, right, height / 2, Math.min(0.04, height / 4))
    }

    rect(left: number, bottom: number, right: number, top: number): void {
        this.#slice(this.#quad(this.#atlas.icons.disc, left, bottom, right, top), 1, 1)
    }

    /** Draws a rounded bar that reaches `half` above and below the middle. */
    rounded(left: number, right: number, half: number, maxRadius: number): void {
        const radius = Math.min(maxRadius, (right - left) / 2, half)
        if (!(radius > 0)) return
        const out = 2 * radius * iconMargin
        for (let row = 0; row < 3; row++) {
            const from = row === 0 ? -half - out : row === 1 ? radius - half : half - radius
            const to = row === 0 ? radius - half : row === 1 ? half - radius : half + out
            for (let column = 0; column < 3; column++) {
                const start =
                    column === 0 ? left - out : column === 1 ? left + radius : right - radius
                const end =
                    column === 0 ? left + radius : column === 1 ? right - radius : right + out
                this.#slice(this.#quad(this.#atlas.icons.disc, start, from, end, to), column, row)
            }
        }
    }

    /** `turns` are quarter turns counter-clockwise. */
    icon(name: IconName, x: number, y: number, side: number, turns = 0): void {
        const half = side * (0.5 + iconMargin)
        this.#quad(this.#atlas.icons[name], x - half, y - half, x + half, y + half, turns)
    }

    /** Returns the width of a word at a cap height of 1. */
    wordWidth(word: Word): number {
        return this.#atlas.words[word].advance
    }

    /** `y` is the middle of the capitals, and `height` their height. */
    word(word: Word, left: number, y: number, height: number): void {
        this.#glyph(this.#atlas.words[word], left, y, height)
    }

    textWidth(text: string): number {
        let width = 0
        for (let index = 0; index < text.length; index++)
            width += this.#character(text, index).advance
        return width
    }

    text(text: string, left: number, y: number, height: number): void {
        for (let index = 0, x = left; index < text.length; index++) {
            const glyph = this.#character(text, index)
            this.#glyph(glyph, x, y, height)
            x += glyph.advance * height
        }
    }

    #character(text: string, index: number): Glyph {
        const { characters } = this.#atlas
        return characters.get(text[index]!) ?? characters.get('?')!
    }

    #glyph({ region, advance }: Glyph, left: number, y: number, height: number): void {
        const margin = glyphMargin * height
        const half = height / 2 + margin
        this.#quad(region, left - margin, y - half, left + advance * height + margin, y + half)
    }

    #slice(at: number, column: number, row: number): void {
        const { cells } = this.#quads
        cells[at + QuadCell.slice] = discCuts[column]!
        cells[at + QuadCell.slice + 1] = discCuts[row]!
        cells[at + QuadCell.slice + 2] = discCuts[column + 1]!
        cells[at + QuadCell.slice + 3] = discCuts[row + 1]!
    }

    #quad(
        region: Float32Array,
        left: number,
        bottom: number,
        right: number,
        top: number,
        turns = 0,
    ): number {
        const at = addQuad(this.#quads, region)
        const { cells } = this.#quads
        const state = this.#state
        for (let corner = 0; corner < 4; corner++) {
            const x = corner < 2 ? left : right
            const y = corner % 3 ? top : bottom
            const cell = at + QuadCell.corners + 2 * ((corner + turns) % 4)
            cells[cell] = state[State.x]! + x * state[State.cos]! - y * state[State.sin]!
            cells[cell + 1] = state[State.y]! + x * state[State.sin]! + y * state[State.cos]!
        }
        cells[at + QuadCell.color] = this.#color
        cells[at + QuadCell.alpha] = state[State.placeAlpha]! * state[State.inkAlpha]!
        return at
    }
}
