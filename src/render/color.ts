/** `rgb` is 0xRRGGBB, and `alpha` runs from 0 to 1. */
export type Color = { rgb: number; alpha: number }

/** Reads `#RGB`, `#RGBA`, `#RRGGBB` or `#RRGGBBAA`. */
export const parseColor = (text: string): Color | undefined => {
    const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text.trim())?.[1]
    if (!digits) return undefined
    const long = digits.length > 4 ? digits : digits.replace(/./g, '$&$&')
    return { rgb: parseInt(long.slice(0, 6), 16), alpha: parseInt(long.slice(6) || 'ff', 16) / 255 }
}

/** Splits a colour into red, green and blue from 0 to 255. */
export const channels = (rgb: number): number[] => [rgb >> 16, (rgb >> 8) & 255, rgb & 255]
