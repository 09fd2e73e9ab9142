/** A place in screen units. */
export type Spot = { x: number; y: number }

/** Fingers stay this many screen units inside the edge of the screen. */
const border = 0.01

export const distance = (a: Spot, b: Spot): number => Math.hypot(a.x - b.x, a.y - b.y)

export const plus = (a: Spot, b: Spot): Spot => ({ x: a.x + b.x, y: a.y + b.y })

export const minus = (a: Spot, b: Spot): Spot => ({ x: a.x - b.x, y: a.y - b.y })

export const between = (a: Spot, b: Spot, share: number): Spot => ({
    x: a.x + (b.x - a.x) * share,
    y: a.y + (b.y - a.y) * share,
})

export const moved = ({ x, y }: Spot, angle: number, length: number): Spot => ({
    x: x + Math.cos(angle) * length,
    y: y + Math.sin(angle) * length,
})

export const isOnScreen = ({ x, y }: Spot, aspect: number): boolean =>
    Math.abs(x) <= aspect && Math.abs(y) <= 1

export const keptOnScreen = ({ x, y }: Spot, aspect: number): Spot => ({
    x: Math.max(border - aspect, Math.min(aspect - border, x)),
    y: Math.max(border - 1, Math.min(1 - border, y)),
})

export const nearestFirst = <S extends Spot>(spots: readonly S[], to: Spot): S[] =>
    spots.toSorted((a, b) => distance(a, to) - distance(b, to))

/** Gives a key that is equal for the spots in the same square of a grid. */
export const squareOf = ({ x, y }: Spot, side: number): string =>
    `${Math.round(x / side)} ${Math.round(y / side)}`

/** Keeps only the first spot in each square of a grid. */
export const onePerSquare = <S extends Spot>(spots: readonly S[], side: number): S[] => {
    const firsts = new Map<string, S>()
    for (const spot of spots) {
        const square = squareOf(spot, side)
        if (!firsts.has(square)) firsts.set(square, spot)
    }
    return [...firsts.values()]
}

/** Gives the middles of the squares of a grid that covers the screen in `rows` rows. */
export const screenGrid = (aspect: number, rows: number): Spot[] => {
    const columns = Math.max(1, Math.round(rows * aspect))
    return Array.from({ length: rows * columns }, (_, i) => ({
        x: (((i % columns) + 0.5) / columns - 0.5) * 2 * aspect,
        y: ((Math.floor(i / columns) + 0.5) / rows - 0.5) * 2,
    }))
}

/** Gives the middle of the screen, the middles of its edges, and its corners. */
export const screenAnchors = (aspect: number): Spot[] =>
    [0, -1, 1].flatMap((x) => [-1, 0, 1].map((y) => keptOnScreen({ x: x * aspect, y }, aspect)))
