import type { Print } from '../../runtime/frame.ts'
import { formatPrint } from './format.ts'
import { drawLabel } from './label.ts'
import type { Pen } from './pen.ts'
import { theme } from './theme.ts'

/** Neutral, red, green, blue, yellow, purple and cyan. Any other number means the theme's. */
const printColors = [0xffffff, 0xff6b6b, 0x6ee77d, 0x6b9dff, 0xffe45e, 0xc98bff, 0x5ef0f0]

/** The height of digits, as a share of a print's box. */
const printShare = 0.46

export const drawPrints = (pen: Pen, prints: readonly Print[]): void => {
    for (const print of prints) {
        if (!pen.enter(print)) continue
        const text = formatPrint(print.value, print.format, print.decimalPlaces)
        drawLabel(pen, print, text, printColors[print.color] ?? theme.accent, printShare)
    }
}
