import { cornerNames } from '../../content/formats/schemas/assets.ts'
import { originsPerSlot } from '../../runtime/effects/draws.ts'
import { cornersOnScreen, drawCell, slotOfDraw } from '../../runtime/effects/read-draws.ts'
import { CurveCell, curveStride, DrawCell, drawStride } from '../../runtime/frame.ts'
import type { Code } from '../codes.ts'
import type { CreateCheck } from './check.ts'

/** The names of a draw's cells from `corners` to `alpha`, and then of a curve's control points. */
const argumentNames = [...cornerNames, 'z', 'z2', 'z3', 'z4', 'alpha', 'p1', 'q1', 'p2', 'q2']

/** Engines draw this id on purpose, where an optional sprite has no fallback. */
const noSprite = -1

/** Reports `missing-sprite` and `non-finite-draw`, except for draws that are fully transparent. */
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

    const warn = (code: Code, key: number, draw: number, problem: string): void => {
        const name = sprites.describe(drawCell(draws, draw, DrawCell.sprite))
        const site = machine.siteOf(drawCell(draws, draw, DrawCell.origin))
        reporter.warn(code, key, site, `sprite ${name} ${problem}`, [cornersOnScreen(frame, draw)])
    }

    const reportNonFinite = (draw: number): void => {
        const archetype = machine.memory.archetypeIds[slotOfDraw(draws, draw)]!
        const callback = drawCell(draws, draw, DrawCell.origin) % originsPerSlot
        const key = archetype * originsPerSlot + callback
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
        warn('non-finite-draw', key, draw, `is drawn with ${bad.join(', ')}, so it cannot be shown`)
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
                if (!sprites.has(sprite) && !reporter.isRepeat('missing-sprite', sprite))
                    warn(
                        'missing-sprite',
                        sprite,
                        draw,
                        `is drawn, but "${level.skin.name}" lacks it`,
                    )
                if (!isFinite(at)) reportNonFinite(draw)
            }
        },
    }
}
