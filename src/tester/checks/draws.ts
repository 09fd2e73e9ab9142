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

/** Whole ids up to this one are looked up in a table. All of its bits are set. */
const lastQuickId = 1023

const noControls = new Float32Array(0)

const isFiniteDraw = (cells: Float32Array, at: number): boolean => {
    // Two sums are quicker than one, since each addition has to wait for the one before.
    let even = cells[at + DrawCell.alpha]!
    let odd = 0
    for (let cell = at + DrawCell.corners; cell < at + DrawCell.alpha; cell += 4) {
        even += cells[cell]! + cells[cell + 2]!
        odd += cells[cell + 1]! + cells[cell + 3]!
    }
    return Number.isFinite(even + odd)
}

/** Draws that go wrong in the same way most likely share the code that does it. */
const causeOf = (name: string, value: number): string =>
    `${/^[xy]/.test(name) ? 'corner' : name} ${Number.isNaN(value) ? 'NaN' : 'infinite'}`

/** Reports `missing-sprite` and `non-finite-draw`, except for draws that are fully transparent. */
export const checkDraws: CreateCheck = (session, reporter) => {
    const { machine, frame, level } = session
    const { sprites } = machine.host
    const { draws } = frame
    const isSupplied = Uint8Array.from({ length: lastQuickId + 1 }, (_, id) =>
        Number(sprites.has(id)),
    )

    const controlsOf = (at: number): Float32Array => {
        const curve = draws.cells[at + DrawCell.curve]!
        const from = (curve - 1) * curveStride + CurveCell.controls
        return curve === 0 ? noControls : draws.curves.subarray(from, from + 4)
    }

    const warn = (code: Code, key: number, draw: number, problem: string, cause?: string): void => {
        const name = sprites.describe(drawCell(draws, draw, DrawCell.sprite))
        const site = machine.siteOf(drawCell(draws, draw, DrawCell.origin))
        const marks = [cornersOnScreen(frame, draw)]
        reporter.warn(code, key, site, `sprite ${name} ${problem}`, marks, { cause })
    }

    const checkSprite = (draw: number, sprite: number): void => {
        if (!sprites.has(sprite) && !reporter.isRepeat('missing-sprite', sprite))
            warn('missing-sprite', sprite, draw, `is drawn, but "${level.skin.name}" lacks it`)
    }

    const reportNonFinite = (draw: number): void => {
        const archetype = machine.memory.archetypeIds[slotOfDraw(draws, draw)]!
        const callback = drawCell(draws, draw, DrawCell.origin) % originsPerSlot
        const key = archetype * originsPerSlot + callback
        if (reporter.isRepeat('non-finite-draw', key)) return
        const at = draw * drawStride
        const values = [
            ...draws.cells.subarray(at + DrawCell.corners, at + DrawCell.alpha + 1),
            ...controlsOf(at),
        ]
        const bad = values.flatMap((value, i) =>
            Number.isFinite(value) ? [] : { name: argumentNames[i]!, value },
        )
        const list = bad.map(({ name, value }) => `${name} = ${value}`).join(', ')
        const cause = causeOf(bad[0]!.name, bad[0]!.value)
        warn('non-finite-draw', key, draw, `is drawn with ${list}, so it cannot be shown`, cause)
    }

    const checkMatrix = (): void => {
        const matrix = frame.skinTransform
        let cell = 0
        while (cell < matrix.length && Number.isFinite(matrix[cell])) cell++
        if (cell === matrix.length || reporter.isRepeat('non-finite-draw', 'matrix')) return
        const message = `cell ${cell} of the skin transform is ${matrix[cell]}`
        reporter.warn('non-finite-draw', 'matrix', { time: machine.time }, message, [])
    }

    return {
        frame() {
            const { count, cells } = draws
            if (count > 0) checkMatrix()
            for (let draw = 0; draw < count; draw++) {
                const at = draw * drawStride
                const sprite = cells[at + DrawCell.sprite]!
                if (cells[at + DrawCell.alpha]! <= 0 || sprite === noSprite) continue
                const id = sprite & lastQuickId
                if (id !== sprite || isSupplied[id] === 0) checkSprite(draw, sprite)
                const isCurved = cells[at + DrawCell.curve] !== 0
                if (
                    !isFiniteDraw(cells, at) ||
                    (isCurved && !controlsOf(at).every(Number.isFinite))
                )
                    reportNonFinite(draw)
            }
        },
    }
}
