import { addQuad, createQuads, QuadCell, quadStride } from '../../../render/geometry/quads.ts'
import type { Quads } from '../../../render/geometry/quads.ts'
import { createSpriteGeometry } from '../../../render/geometry/sprites.ts'
import { drawStride } from '../../../runtime/frame.ts'
import type { Session } from '../../../runtime/session.ts'

export type Bounds = Record<'left' | 'right' | 'bottom' | 'top', number>

/** A quad of a draw, and its bounds within the screen. A curved draw has several. */
export type Piece = Bounds & { draw: number; quad: number }

/** Each quad is copied whole, over this. */
const noRegion = new Float32Array(4)

/** Places single draws of a session's frame on the screen. */
export class Pieces {
    /** Holds the quad of each piece since `clear`. */
    readonly quads: Quads = createQuads(64)
    readonly #frame: Session['frame']
    readonly #fillSprites: ReturnType<typeof createSpriteGeometry>
    readonly #single = { count: 1, cells: new Float32Array(drawStride) }
    readonly #ofSingle = createQuads(16)
    readonly #reachX: number
    readonly #reachY: number

    constructor(session: Session) {
        const { frame, level, data, conditions } = session
        this.#frame = frame
        this.#fillSprites = createSpriteGeometry(level.skin.data, data.skin.sprites)
        const scroll = session.mode === 'preview' ? session.canvas.direction : undefined
        const isSideways = scroll === 'leftToRight' || scroll === 'rightToLeft'
        this.#reachX = isSideways ? Infinity : conditions.aspect
        this.#reachY = scroll && !isSideways ? Infinity : 1
    }

    clear(): void {
        this.quads.count = 0
    }

    /** Adds to `pieces` those of a draw that are on the screen. */
    place(draw: number, pieces: Piece[]): void {
        const { draws, skinTransform } = this.#frame
        const { count, cells } = this.#single
        for (let cell = 0; cell < drawStride; cell++)
            cells[cell] = draws.cells[draw * drawStride + cell]!
        this.#fillSprites({ count, cells, curves: draws.curves }, skinTransform, this.#ofSingle)
        const from = this.#ofSingle.cells
        for (let start = 0; start < this.#ofSingle.count * quadStride; start += quadStride) {
            const at = start + QuadCell.corners
            const [x1, x2, x3, x4] = [from[at]!, from[at + 2]!, from[at + 4]!, from[at + 6]!]
            const [y1, y2, y3, y4] = [from[at + 1]!, from[at + 3]!, from[at + 5]!, from[at + 7]!]
            const left = Math.max(-this.#reachX, Math.min(x1, x2, x3, x4))
            const right = Math.min(this.#reachX, Math.max(x1, x2, x3, x4))
            const bottom = Math.max(-this.#reachY, Math.min(y1, y2, y3, y4))
            const top = Math.min(this.#reachY, Math.max(y1, y2, y3, y4))
            if (left >= right || bottom >= top) continue
            pieces.push({ draw, quad: this.quads.count, left, right, bottom, top })
            const to = addQuad(this.quads, noRegion)
            for (let cell = 0; cell < quadStride; cell++)
                this.quads.cells[to + cell] = from[start + cell]!
        }
    }
}
