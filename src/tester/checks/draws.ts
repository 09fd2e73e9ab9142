import { cornerNames } from '../../render/geometry/quads.ts'
import { originsPerSlot } from '../../runtime/effects/draws.ts'
import { cornersOnScreen } from '../../runtime/effects/read-draws.ts'
import { CurveCell, curveStride, DrawCell, drawStride } from '../../runtime/frame.ts'
import type { CreateCheck } from './check.ts'

/** The cells from `corners` to `alpha`, then a curve's controls. */
const argumentNames = [...cornerNames, 'z', 'z2', 'z3', 'z4', 'alpha', 'p1', 'q1', 'p2', 'q2']

/** Engines draw this id on purpose, where an optional sprite has no fallback. */
const noSprite = -1

/** `missing-sprite` and `non-finite-draw`. A draw with no alpha is meant to be unseen, and passes. */
export const checkDraws: CreateCheck = (session, reporter) => {
    const { machine, frame, level } = session
    const { sprites } = machine.host
    const { draws } = frame

    const curveAt = (at: number): number =>
        (draws.cells[at + DrawCell.curve]! - 1) * curveStride + CurveCell.controls

    const isFinite = (at: number): boolean => {
        let sum = 0
        for (let cell = DrawCell.corners; cell <= DrawCell.alpha; cell++)
            sum += draws.cells[at + cell]!
        if (draws.cells[at + DrawCell.curve] !== 0)
            for (let cell = 0; cell < 4; cell++) sum += draws.curves[curveAt(at) + cell]!
        return Number.isFinite(sum)
    }

    const reportMissing = (draw: number, sprite: number, origin: number): void => {
        if (reporter.isRepeat('missing-sprite', sprite)) return
        const message = `sprite ${sprites.describe(sprite)} is drawn, but "${level.skin.name}" lacks it`
        const marks = [cornersOnScreen(frame, draw)]
        reporter.warn('missing-sprite', sprite, machine.siteOf(origin), message, marks)
    }

    const reportNonFinite = (draw: number, sprite: number, origin: number): void => {
        const archetype = machine.memory.archetypeIds[Math.floor(origin / originsPerSlot)]!
        const key = archetype * originsPerSlot + (origin % originsPerSlot)
        if (reporter.isRepeat('non-finite-draw', key)) return
        const at = draw * drawStride
        const values = [
            ...draws.cells.subarray(at + DrawCell.corners, at + DrawCell.alpha + 1),
            ...(draws.cells[at + DrawCell.curve]
                ? draws.curves.subarray(curveAt(at), curveAt(at) + 4)
                : []),
        ]
        const bad = values.flatMap((value, i) =>
            Number.isFinite(value) ? [] : `${argumentNames[i]} = ${value}`,
        )
        const message = `sprite ${sprites.describe(sprite)} is drawn with ${bad.join(', ')}, so it cannot be shown`
        const marks = [cornersOnScreen(frame, draw)]
        reporter.warn('non-finite-draw', key, machine.siteOf(origin), message, marks)
    }

    const checkMatrix = (): void => {
        const cell = frame.skinTransform.findIndex((value) => !Number.isFinite(value))
        if (cell < 0 || reporter.isRepeat('non-finite-draw', 'matrix')) return
        const message = `cell ${cell} of the skin transform is ${frame.skinTransform[cell]}`
        reporter.warn('non-finite-draw', 'matrix', { time: machine.time }, message, [])
    }

    return {
        frame() {
            if (draws.count > 0) checkMatrix()
            for (let draw = 0; draw < draws.count; draw++) {
                const at = draw * drawStride
                const sprite = draws.cells[at + DrawCell.sprite]!
                if (draws.cells[at + DrawCell.alpha]! <= 0 || sprite === noSprite) continue
                const origin = draws.cells[at + DrawCell.origin]!
                if (!sprites.has(sprite)) reportMissing(draw, sprite, origin)
                if (!isFinite(at)) reportNonFinite(draw, sprite, origin)
            }
        },
    }
}
