import { createDrawSorter } from '../../render/geometry/draw-order.ts'
import { addQuad, createQuads, QuadCell, quadStride } from '../../render/geometry/quads.ts'
import { createSpriteGeometry } from '../../render/geometry/sprites.ts'
import { byDeclaredId } from '../../runtime/effects/declared.ts'
import { drawCell, slotOfDraw } from '../../runtime/effects/read-draws.ts'
import { describeSite } from '../../runtime/fault.ts'
import { DrawCell, drawStride } from '../../runtime/frame.ts'
import type { Session } from '../../runtime/session.ts'
import { formatNumber, type CreateCheck } from './check.ts'
import { quadsOverlap } from './overlap.ts'
import { cornersOfQuad } from './capture.ts'

/** Bounds the work on a frame in which thousands of sprites share a z. */
const pairsPerFrame = 200_000

/** The check reads only the corners of its quads, so they need no place in the texture. */
const noRegion = new Float32Array(4)

/** A quad of a draw, and its bounds within the screen. */
type Piece = Record<'draw' | 'image' | 'quad' | 'left' | 'right' | 'bottom' | 'top', number>

/** Gives each sprite id a number, which is the same for sprites that show the same pixels. */
const imagesOf = ({ level, data }: Session): Map<number, number> => {
    const numbers = new Map<string, number>()
    return byDeclaredId(level.skin.data.sprites, data.skin.sprites, ({ x, y, w, h }) => {
        const region = `${[x, y, w, h]}`
        if (!numbers.has(region)) numbers.set(region, numbers.size)
        return numbers.get(region)!
    })
}

/** Reports `z-fighting` for sprites that look different, overlap on screen, and have equal z. */
export const checkZFighting: CreateCheck = (session, reporter) => {
    const { machine, frame, level, data } = session
    const { draws } = frame
    const images = imagesOf(session)
    const sort = createDrawSorter()
    const fillSprites = createSpriteGeometry(level.skin.data, data.skin.sprites)
    const single = { count: 1, cells: new Float32Array(drawStride), curves: draws.curves }
    const ofSingle = createQuads(16)
    const placed = createQuads(64)
    // A preview can be scrolled, so no part of it is off the screen.
    const [reachX, reachY] =
        session.mode === 'preview' ? [Infinity, Infinity] : [session.conditions.aspect, 1]
    const seenThisFrame = new Set<number>()
    let pairsLeft = 0

    const cellOf = (draw: number, cell: number): number => drawCell(draws, draw, cell)
    const imageOf = (draw: number): number | undefined =>
        cellOf(draw, DrawCell.alpha) > 0 ? images.get(cellOf(draw, DrawCell.sprite)) : undefined
    const archetypeOf = (draw: number): number =>
        machine.memory.archetypeIds[slotOfDraw(draws, draw)]!

    const hasSameZ = (a: number, b: number): boolean => {
        for (let z = DrawCell.z; z < DrawCell.z + 4; z++)
            if (cellOf(a, z) !== cellOf(b, z)) return false
        return true
    }

    const addPieces = (draw: number, image: number, pieces: Piece[]): void => {
        for (let cell = 0; cell < drawStride; cell++) single.cells[cell] = cellOf(draw, cell)
        single.curves = draws.curves
        fillSprites(single, frame.skinTransform, ofSingle)
        for (let strip = 0; strip < ofSingle.count; strip++) {
            const from = ofSingle.cells
            const at = strip * quadStride + QuadCell.corners
            const [x1, x2, x3, x4] = [from[at]!, from[at + 2]!, from[at + 4]!, from[at + 6]!]
            const [y1, y2, y3, y4] = [from[at + 1]!, from[at + 3]!, from[at + 5]!, from[at + 7]!]
            const left = Math.max(-reachX, Math.min(x1, x2, x3, x4))
            const right = Math.min(reachX, Math.max(x1, x2, x3, x4))
            const bottom = Math.max(-reachY, Math.min(y1, y2, y3, y4))
            const top = Math.min(reachY, Math.max(y1, y2, y3, y4))
            if (left >= right || bottom >= top) continue
            const quad = placed.count
            const to = addQuad(placed, noRegion) + QuadCell.corners
            for (let cell = 0; cell < 8; cell++) placed.cells[to + cell] = from[at + cell]!
            pieces.push({ draw, image, quad, left, right, bottom, top })
        }
    }

    const report = (key: number, pair: Piece[]): void => {
        const [a, b] = pair.toSorted((one, other) => one.draw - other.draw).map(({ draw }) => draw)
        const name = (draw: number): string =>
            machine.host.sprites.describe(cellOf(draw, DrawCell.sprite))
        const z = [0, 1, 2, 3].map((place) => formatNumber(cellOf(a!, DrawCell.z + place)))
        while (z.length > 1 && z.at(-1) === '0') z.pop()
        const [origin, otherOrigin] = [cellOf(a!, DrawCell.origin), cellOf(b!, DrawCell.origin)]
        const other = describeSite({ ...machine.siteOf(otherOrigin), time: undefined })
        const owner = origin === otherOrigin ? '' : ` (${other})`
        const message = `sprite ${name(a!)} overlaps ${name(b!)}${owner} at the same z, ${z.join(', ')}, so either may be on top`
        const marks = pair.map(({ quad }) => cornersOfQuad(placed, quad))
        reporter.warn('z-fighting', key, machine.siteOf(origin), message, marks)
    }

    const compare = (a: Piece, b: Piece): void => {
        if (a.image === b.image || a.bottom >= b.top || b.bottom >= a.top) return
        const [first, second] = [archetypeOf(a.draw), archetypeOf(b.draw)]
        const key = Math.min(first, second) * machine.archetypes.length + Math.max(first, second)
        if (seenThisFrame.has(key)) return
        if (!quadsOverlap(placed.cells, a.quad * quadStride, b.quad * quadStride)) return
        seenThisFrame.add(key)
        if (!reporter.isRepeat('z-fighting', key)) report(key, [a, b])
    }

    /** Sweeps the draws of one z from left to right. */
    const sweep = (order: Uint32Array, start: number, end: number): void => {
        const pieces: Piece[] = []
        placed.count = 0
        for (let place = start; place < end; place++) {
            const image = imageOf(order[place]!)
            if (image !== undefined) addPieces(order[place]!, image, pieces)
        }
        pieces.sort((a, b) => a.left - b.left)
        for (let a = 0; a < pieces.length; a++) {
            for (let b = a + 1; b < pieces.length && pieces[b]!.left < pieces[a]!.right; b++) {
                if (pairsLeft-- <= 0) return
                compare(pieces[a]!, pieces[b]!)
            }
        }
    }

    const hasDifferentImages = (order: Uint32Array, start: number, end: number): boolean => {
        let seen: number | undefined
        for (let place = start; place < end; place++) {
            const image = imageOf(order[place]!)
            if (image !== undefined && image !== (seen ??= image)) return true
        }
        return false
    }

    return {
        frame() {
            const { count } = draws
            const order = sort(draws)
            if (seenThisFrame.size > 0) seenThisFrame.clear()
            pairsLeft = session.mode === 'preview' ? 100 * pairsPerFrame : pairsPerFrame
            for (let start = 0, end = 1; start < count; start = end++) {
                while (end < count && hasSameZ(order[start]!, order[end]!)) end++
                if (end - start > 1 && hasDifferentImages(order, start, end))
                    sweep(order, start, end)
            }
        },
    }
}
