import type { Media } from '../../../content/level.ts'
import { createDrawSorter } from '../../../render/geometry/draw-order.ts'
import { quadStride } from '../../../render/geometry/quads.ts'
import { byDeclaredId } from '../../../runtime/effects/declared.ts'
import { drawCell } from '../../../runtime/effects/read-draws.ts'
import { DrawCell } from '../../../runtime/frame.ts'
import type { Session } from '../../../runtime/session.ts'
import { cornersOfQuad } from '../capture.ts'
import type { CreateCheck } from '../check.ts'
import { fightOf, type Fight } from './fights.ts'
import { quadsOverlap } from './overlap.ts'
import { Pieces, type Piece } from './pieces.ts'
import { flickerOf, type Flicker } from './pixels.ts'
import { openPng, type Texture } from './png-rows.ts'
import { describeFight } from './wording.ts'

/** Seconds from one look to the next. At 60 fps that is every seventh frame, which few beats match. */
const interval = 0.11

/**
 * Bounds the work when thousands of sprites share a z: the pairs of one look, and the overlaps at
 * one z. A preview, which has only one frame, gets 100 times more.
 */
const allowance = { pairs: 200_000, overlaps: 100 }

/** Every run of a level reads the same texture. */
const textures = new WeakMap<Media['bytes'], Texture | undefined>()

const textureOf = ({ bytes }: Media): Texture | undefined => {
    if (!textures.has(bytes)) textures.set(bytes, openPng(bytes))
    return textures.get(bytes)
}

/** Gives each sprite id a number, which is the same for sprites that show the same pixels. */
const imagesOf = ({ level, data }: Session): Map<number, number> => {
    const numbers = new Map<string, number>()
    return byDeclaredId(level.skin.data.sprites, data.skin.sprites, ({ x, y, w, h }) => {
        const region = `${[x, y, w, h]}`
        if (!numbers.has(region)) numbers.set(region, numbers.size)
        return numbers.get(region)!
    })
}

/** Reports `z-fighting` for different sprites with equal z, where a player can see their order. */
export const checkZFighting: CreateCheck = (session, reporter) => {
    const { frame, level } = session
    const { draws } = frame
    const images = imagesOf(session)
    const sort = createDrawSorter()
    const pieces = new Pieces(session)
    const fights: Fight[] = []
    const seenNow = new Set<Fight>()
    const scale = session.mode === 'preview' ? 100 : 1
    const left = { ...allowance }
    let lastLook = -Infinity
    let framesSinceLook = 0

    const cellOf = (draw: number, cell: number): number => drawCell(draws, draw, cell)
    const imageOf = (draw: number): number | undefined =>
        cellOf(draw, DrawCell.alpha) > 0 ? images.get(cellOf(draw, DrawCell.sprite)) : undefined

    const hasSameZ = (a: number, b: number): boolean => {
        for (let z = DrawCell.z; z < DrawCell.z + 4; z++)
            if (cellOf(a, z) !== cellOf(b, z)) return false
        return true
    }

    const hasDifferentImages = (order: Uint32Array, start: number, end: number): boolean => {
        let seen: number | undefined
        for (let place = start; place < end; place++) {
            const image = imageOf(order[place]!)
            if (image !== undefined && image !== (seen ??= image)) return true
        }
        return false
    }

    const piecesOf = (order: Uint32Array, start: number, end: number): Piece[] => {
        const found: Piece[] = []
        for (let place = start; place < end; place++) pieces.place(order[place]!, found)
        return found
    }

    const report = (fight: Fight, pair: Piece[], flicker: Flicker | undefined): void => {
        const { key, layer } = fight
        seenNow.add(fight)
        if (reporter.isRepeat('z-fighting', key)) {
            // The count is of frames, and a look stands for those that were passed over.
            for (let i = 1; i < framesSinceLook; i++) reporter.isRepeat('z-fighting', key)
            return
        }
        fights.push(fight)
        const [first, second] = pair.map(({ draw }) => draw).sort((a, b) => a - b)
        const { site, message, ...details } = describeFight(session, first!, second!, flicker)
        const marks = pair.map(({ quad }) => cornersOfQuad(pieces.quads, quad))
        reporter.warn('z-fighting', key, site, message, marks, { ...details, cause: `${layer}` })
    }

    const compare = (a: Piece, b: Piece, inFront: () => Piece[]): void => {
        if (a.bottom >= b.top || b.bottom >= a.top || imageOf(a.draw) === imageOf(b.draw)) return
        if (!quadsOverlap(pieces.quads.cells, a.quad * quadStride, b.quad * quadStride)) return
        left.overlaps--
        const fight = fightOf(session, [a.draw, b.draw], fights)
        if (seenNow.has(fight)) return
        const texture = textureOf(level.skin.texture)
        const flicker = texture && flickerOf(texture, pieces.quads, [a, b], inFront)
        if (flicker || !texture) report(fight, [a, b], flicker)
    }

    /** Sweeps the draws of one z from left to right. */
    const sweep = (order: Uint32Array, start: number, end: number): void => {
        pieces.clear()
        left.overlaps = scale * allowance.overlaps
        const tied = piecesOf(order, start, end).sort((a, b) => a.left - b.left)
        let higher: Piece[] | undefined
        const inFront = (): Piece[] => (higher ??= piecesOf(order, end, draws.count))
        for (let a = 0; a < tied.length; a++) {
            for (let b = a + 1; b < tied.length && tied[b]!.left < tied[a]!.right; b++) {
                if (left.pairs-- <= 0 || left.overlaps <= 0) return
                compare(tied[a]!, tied[b]!, inFront)
            }
        }
    }

    const look = (): void => {
        const order = sort(draws)
        left.pairs = scale * allowance.pairs
        seenNow.clear()
        for (let start = 0, end = 1; start < draws.count; start = end++) {
            while (end < draws.count && hasSameZ(order[start]!, order[end]!)) end++
            if (end - start > 1 && hasDifferentImages(order, start, end)) sweep(order, start, end)
        }
    }

    return {
        frame() {
            framesSinceLook++
            if (Math.abs(frame.time - lastLook) < interval) return
            look()
            lastLook = frame.time
            framesSinceLook = 0
        },
    }
}
