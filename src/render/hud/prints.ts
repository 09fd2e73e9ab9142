import type { Print } from '../../runtime/frame.ts'
import type { Quads } from '../geometry/quads.ts'
import type { Atlas } from './atlas.ts'
import { formatPrint } from './format.ts'
import { drawLabel } from './label.ts'
import { Pen } from './pen.ts'
import { theme } from './theme.ts'

/** These are neutral, red, green, blue, yellow, purple and cyan. Other numbers use the theme. */
const printColors = [0xffffff, 0xff6b6b, 0x6ee77d, 0x6b9dff, 0xffe45e, 0xc98bff, 0x5ef0f0]

/** The height of digits, as a share of a print's box. */
const printShare = 0.46

/** This is many times what a real chart's prints need, and fits any GPU's largest texture. */
const maxQuads = 250_000

export const drawPrints = (atlas: Atlas, prints: readonly Print[], quads: Quads): void => {
    const pen = new Pen(atlas, quads)
    for (const print of prints) {
        if (quads.count >= maxQuads) return
        if (!pen.enter(print)) continue
        const text = formatPrint(print.value, print.format, print.decimalPlaces)
        drawLabel(pen, print, text, printColors[print.color] ?? theme.accent, printShare)
    }
}
