const gaussian = (sigma: number): Float32Array => {
    const radius = Math.ceil(3 * sigma)
    const weights = Float32Array.from({ length: 2 * radius + 1 }, (_, tap) =>
        tap === radius ? 1 : Math.exp(-((tap - radius) ** 2) / (2 * sigma * sigma)),
    )
    const total = weights.reduce((sum, weight) => sum + weight)
    return weights.map((weight) => weight / total)
}

/** Blurs each row and writes it as a column, so that two passes blur both ways. */
const blurRows = (
    from: Uint8ClampedArray,
    to: Uint8ClampedArray,
    width: number,
    height: number,
    sigma: number,
): void => {
    const weights = gaussian(sigma)
    const radius = weights.length >> 1
    for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
            let red = 0
            let green = 0
            let blue = 0
            let alpha = 0
            for (let tap = 0; tap < weights.length; tap++) {
                const at = 4 * (y * width + Math.max(0, Math.min(width - 1, x + tap - radius)))
                const weight = weights[tap]! * from[at + 3]!
                red += weight * from[at]!
                green += weight * from[at + 1]!
                blue += weight * from[at + 2]!
                alpha += weight
            }
            const at = 4 * (x * height + y)
            to[at] = red / alpha
            to[at + 1] = green / alpha
            to[at + 2] = blue / alpha
            to[at + 3] = alpha
        }
    }
}

/** Blurs in place, extending the edges. A canvas filter would do it, but Safari has none. */
export const blur = ({ data, width, height }: ImageData, sigmaX: number, sigmaY: number): void => {
    const turned = new Uint8ClampedArray(data.length)
    blurRows(data, turned, width, height, sigmaX)
    blurRows(turned, data, height, width, sigmaY)
}
