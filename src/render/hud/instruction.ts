import { words } from '../../content/text.ts'
import type { Box } from '../../runtime/frame.ts'
import { createContext2d } from '../images.ts'
import { boxCorners } from '../geometry/boxes.ts'
import { fontOf } from './font.ts'

const maxCharacters = 400
const maxSide = 2048
const pixelsPerUnit = 1024

/** A box with no width is given room for a short sentence. */
const widthOf = (box: Box): number => (box.width > 0 ? box.width : 12 * box.height)

/**
 * An instruction can be in any writing system, so it cannot come from the atlas. Each is drawn when
 * it is first shown, which happens only in tutorials.
 */
export const drawInstruction = (text: string, box: Box): HTMLCanvasElement => {
    const scale = Math.min(pixelsPerUnit, maxSide / widthOf(box), maxSide / box.height)
    const context = createContext2d(widthOf(box) * scale, box.height * scale)
    const { width, height } = context.canvas
    const lines = words(text).slice(0, maxCharacters).split('\n')

    context.font = fontOf(600, 100)
    const widest = Math.max(...lines.map((line) => context.measureText(line).width / 100))
    const size = Math.min(0.5 * height, (0.72 * height) / lines.length, (0.94 * width) / widest)
    context.font = fontOf(600, size)
    context.textAlign = 'center'
    context.fillStyle = '#fff'
    context.shadowColor = '#000a'
    context.shadowBlur = size / 6
    lines.forEach((line, row) => {
        const y = height / 2 + size * (1.2 * (row - (lines.length - 1) / 2) + 0.35)
        context.fillText(line, width / 2, y)
    })
    return context.canvas
}

/** Returns the corners on which the image from `drawInstruction` belongs. */
export const instructionCorners = (box: Box): number[] =>
    boxCorners(box.width > 0 ? box : { ...box, width: widthOf(box), pivotX: 0.5 })
