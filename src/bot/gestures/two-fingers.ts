import { between, distance, minus, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'

/** Fingers on the ends of a wide note stay this share of its width inside them. */
const inset = 0.15

const farthestApart = (spots: readonly Spot[]): [Spot, Spot] | undefined =>
    spots
        .flatMap((a, i) => spots.slice(i + 1).map((b): [Spot, Spot] => [a, b]))
        .reduce<[Spot, Spot] | undefined>(
            (best, pair) => (best && distance(...best) >= distance(...pair) ? best : pair),
            undefined,
        )

const around = ({ x, y }: Spot, dx: number, dy: number): [Spot, Spot] => [
    { x: x - dx, y: y - dy },
    { x: x + dx, y: y + dy },
]

/** The ways to put two fingers on a note that is aimed at `spot`, with the likeliest first. */
const placings = {
    together: (spot) => around(spot, 0.02, 0),
    /** On the two outermost things that the note draws, such as a pad for each hand. */
    parts: (_, { spots }) => farthestApart(spots),
    ends: (_, { outline }) => {
        const ends = farthestApart(outline())
        return ends && [between(...ends, inset), between(...ends, 1 - inset)]
    },
    /** On both sides of the screen, as on the two sides of a drum. */
    mirrored: (spot) => [spot, { x: -spot.x, y: spot.y }],
    beside: (spot) => around(spot, 0.12, 0),
    apart: (spot) => around(spot, 0.3, 0),
    above: (spot) => around(spot, 0, 0.15),
} satisfies Record<string, (spot: Spot, target: Target) => [Spot, Spot] | undefined>

export type Placing = keyof typeof placings

export const placingNames = Object.keys(placings) as Placing[]

/** Gives the places of the two fingers, measured from `spot`, with the left one first. */
export const fingersFor = (target: Target, placing: Placing, spot: Spot): Spot[] =>
    (placings[placing](spot, target) ?? placings.together(spot))
        .map((place) => minus(place, spot))
        .sort((a, b) => a.x - b.x)
