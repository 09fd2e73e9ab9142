import { type Project, StandardSprite } from 'judgeline/script'
import { packAtlas, type Tile } from '../../art/atlas.ts'
import { box, circle, type Color, fill, glow, ramp } from '../../art/paint.ts'
import { flickHue, holdHue, type Hue, night, tapHue, violet, white } from './palette.ts'

/** `bleed` is how many times wider and taller than its quad a sprite is, to make room for glow. */
type Art = Tile & { bleed?: [x: number, y: number] }

/** A lit capsule. Its body is 6 by 1 in a tile of 8 by 2. */
const note = (hue: Hue, isHollow = false): Art => ({
    w: 448,
    h: 112,
    bleed: [8 / 6, 2],
    painter: (x, y, brush) => {
        const edge = box(x, y, 2.9, 0.5, 0.42)
        const body = fill(edge, 0.015)
        brush(hue.main, 0.6 * glow(edge, 0.2) * ramp(0.5, 0.2, edge))
        brush(hue.deep, body)
        brush(hue.main, body * ramp(-0.55, 0.25, y))
        const face = fill(box(x, y - 0.03, 2.45, 0.17, 0.17), 0.02)
        if (isHollow) brush(night, 0.7 * face)
        else brush(hue.light, face + 0.45 * body * ramp(2.8, 0, Math.abs(x)))
        brush(
            white,
            fill(Math.abs(edge + 0.035) - 0.035, 0.015) * (0.55 + 0.45 * ramp(-0.5, 0.3, y)),
        )
    },
})

const ribbon: Art = {
    w: 192,
    h: 8,
    painter: (x, _, brush) => {
        const across = Math.abs(x) / 24
        brush(holdHue.deep, 0.5 * ramp(0.86, 0.84, across))
        brush(holdHue.main, (0.2 + 0.5 * across ** 3) * ramp(0.86, 0.84, across))
        brush(holdHue.main, 0.7 * glow(Math.abs(across - 0.83), 0.05))
        brush(holdHue.light, fill(Math.abs(across - 0.83) - 0.014, 0.01))
        brush(holdHue.light, 0.55 * glow(across, 0.07))
    },
}

const chevrons: Art = {
    w: 192,
    h: 192,
    painter: (x, y, brush) => {
        for (const [tip, alpha] of [
            [-0.1, 0.75],
            [0.5, 1],
        ] as const) {
            // The distance to one arm, mirrored: a segment from the tip, down and outwards.
            const [u, v] = [Math.abs(x), y - tip]
            const along = Math.max(0, Math.min(0.78, u * 0.8 - v * 0.6))
            const edge = circle(u - along * 0.8, v + along * 0.6, 0.11)
            brush(flickHue.main, alpha * glow(edge, 0.08) * ramp(0.26, 0.1, edge))
            brush(flickHue.light, alpha * fill(edge + 0.045, 0.015))
        }
    },
}

/** Lanes melt into the distance, which is the top of their tiles. */
const nearness = (y: number): number => ramp(0.55, -0.85, y)

const lane: Art = {
    w: 256,
    h: 128,
    painter: (x, y, brush) => {
        brush(night, 0.86 * nearness(y))
        brush(violet, 0.13 * ramp(-0.6, -1, y))
        brush(violet, 0.42 * nearness(y) ** 2 * ramp(1.9, 2, Math.abs(x)))
    },
}

/** `side` is -1 for the rail on the left and 1 for that on the right. */
const rail = (side: number): Art => ({
    w: 64,
    h: 128,
    bleed: [5, 1],
    painter: (x, y, brush) => {
        const outwards = x * side * 2
        const fade = nearness(y) * ramp(1, 0.6, Math.abs(outwards))
        brush(violet, 0.8 * fade * glow(Math.abs(outwards + 0.1), outwards > -0.1 ? 0.32 : 0.14))
        brush(0xece6ff, fade * fill(Math.abs(outwards + 0.1) - 0.07, 0.12))
    },
})

const judgmentLine: Art = {
    w: 16,
    h: 128,
    bleed: [1, 3],
    painter: (_, y, brush) => {
        brush(violet, 0.95 * glow(Math.abs(y), 0.45) * ramp(1, 0.4, Math.abs(y)))
        brush(white, 0.95 * fill(Math.abs(y) - 0.03, 0.02))
    },
}

const slot: Art = {
    w: 384,
    h: 64,
    painter: (x, y, brush) => {
        const edge = box(x, y, 5.7, 0.92, 0.8)
        brush(night, 0.4 * fill(edge, 0.03))
        brush(0xd8d0ff, 0.85 * fill(Math.abs(edge + 0.06) - 0.05, 0.03))
    },
}

const beam: Art = {
    w: 64,
    h: 128,
    painter: (x, y, brush) => brush(0xa9b8ff, ramp(1.2, -1, y) ** 2 * (0.3 + 1.1 * x * x)),
}

const line = (color: Color): Art => ({
    w: 8,
    h: 32,
    painter: (_, y, brush) => brush(color, ramp(1, 0.3, Math.abs(y))),
})

const arts: Record<string, Art> = {
    [StandardSprite.NoteHeadCyan]: note(tapHue),
    [StandardSprite.NoteHeadRed]: note(flickHue),
    [StandardSprite.NoteHeadGreen]: note(holdHue),
    [StandardSprite.NoteTailGreen]: note(holdHue, true),
    [StandardSprite.DirectionalMarkerRed]: chevrons,
    [StandardSprite.Lane]: lane,
    [StandardSprite.StageLeftBorder]: rail(-1),
    [StandardSprite.StageRightBorder]: rail(1),
    [StandardSprite.JudgmentLine]: judgmentLine,
    'Starlane Beam': beam,
    [StandardSprite.NoteSlot]: slot,
    [StandardSprite.NoteConnectionGreenSeamless]: ribbon,
    [StandardSprite.SimultaneousConnectionNeutralSeamless]: line(white),
    [StandardSprite.GridNeutral]: line(0xb4aaff),
    [StandardSprite.GridPurple]: line(0xd27bff),
    [StandardSprite.GridYellow]: line(0xffd84f),
    [StandardSprite.StageCover]: { w: 8, h: 8, painter: (_x, _y, brush) => brush(night) },
}

type Transform = NonNullable<Project['skin']>['data']['sprites'][number]['transform']

/** Each corner of the grown quad, as a blend of the four corners that the engine passed. */
const grow = ([width, height]: [number, number]): Transform => {
    const [nearX, nearY] = [(1 + width) / 2, (1 + height) / 2]
    const [farX, farY] = [1 - nearX, 1 - nearY]
    const isLeft = (corner: number): boolean => corner <= 2
    const isBottom = (corner: number): boolean => corner === 1 || corner === 4
    const weight = (to: number, from: number): number =>
        (isLeft(to) === isLeft(from) ? nearX : farX) *
        (isBottom(to) === isBottom(from) ? nearY : farY)
    const corners = [1, 2, 3, 4]
    return Object.fromEntries(
        ['x', 'y'].flatMap((axis) =>
            corners.map((to) => [
                axis + to,
                Object.fromEntries(corners.map((from) => [axis + from, weight(to, from)])),
            ]),
        ),
    ) as Transform
}

const { width, height, regions, texture } = packAtlas(Object.values(arts), 1024)

export const skin: Project['skin'] = {
    name: 'starlane',
    title: 'Starlane',
    data: {
        width,
        height,
        interpolation: true,
        sprites: Object.entries(arts).map(([name, { bleed }], i) => ({
            name,
            ...regions[i]!,
            transform: grow(bleed ?? [1, 1]),
        })),
    },
    texture,
}
