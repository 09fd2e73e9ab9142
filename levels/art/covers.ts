import { box, circle, fill, glow, painted, ramp, scatter, stars } from './paint.ts'
import type { Painter } from './paint.ts'

const cover = (painter: Painter): (() => Uint8Array) => painted(384, 384, painter)

const lanterns = [
    [0.62, 0.66, 0.07],
    [-0.2, 0.74, 0.06],
    [-0.72, -0.3, 0.08],
    [0.74, -0.22, 0.1],
    [-0.55, 0.36, 0.15],
    [0.12, 0.05, 0.3],
] as const

export const paperLanternsCover = cover((x, y, brush) => {
    brush(0x15134a)
    brush(0xb0386b, ramp(0.9, -1.1, y))
    brush(0xffffff, stars(x, y, 9, 0.014))
    for (const [centreX, centreY, size] of lanterns) {
        const [u, v] = [(x - centreX) / size, (y - centreY) / size]
        const edge = box(u * (1 - 0.14 * v), v, 0.8, 1, 0.42) * size
        brush(0xff9a4a, 0.5 * glow(edge, size * 0.6))
        brush(0xff7438, fill(edge))
        brush(0xfff2b8, fill(edge) * ramp(1.9, 0, circle(u * 1.2, v + 0.65)))
        brush(0xc2402a, fill(edge) * 0.25 * ramp(0.9, 1, Math.cos(v * 14)))
    }
    brush(0x3a174f, fill(y + 0.68 - 0.08 * Math.sin(x * 3.1 + 1)))
    brush(0x1a0f33, fill(y + 0.82 - 0.07 * Math.sin(x * 2.3 - 2)))
})

export const neonHarbourCover = cover((x, y, brush) => {
    const isWater = y < -0.3
    const u = isWater ? x + 0.07 * (y + 0.3) * Math.sin(y * 70) : x
    const v = Math.abs(y + 0.3)
    brush(0x0b1140)
    brush(0xe0309a, ramp(1.3, -0.2, v))
    brush(0xffffff, stars(u, v, 9, 0.012) * v)
    const sun = circle(u, v - 0.5, 0.48)
    brush(0xff5fa2, 0.6 * glow(sun, 0.14))
    brush(0xffe28a, fill(sun) * ramp(0, 0.9, v))
    const tower = Math.floor(u * 7)
    const inside = fill(v - 0.1 - scatter(tower) * (0.2 + (0.5 * Math.abs(tower + 0.5)) / 7))
    const isLit = scatter(Math.floor(u * 28), Math.floor(v * 24)) > 0.62
    const isWindow = Math.sin(u * 56 * Math.PI) < -0.1 && Math.sin(v * 48 * Math.PI) < 0
    brush(isLit && isWindow ? 0x5ff2ff : 0x120c38, inside)
    if (isWater) brush(0x07103a, 0.35 + 0.6 * v)
    brush(0x5ff2ff, glow(v - 0.002, 0.012))
})

export const firstLightCover = cover((x, y, brush) => {
    const rim = circle(x, y + 2, 1.85)
    brush(0x0a1238)
    brush(0x2b7fd9, glow(rim, 0.55))
    brush(0xffffff, stars(x, y, 9, 0.014) * ramp(0, 0.6, rim))
    brush(0xffc27a, glow(rim, 0.16) * ramp(1.6, 0, Math.abs(x)))
    const rays = 1 + 0.14 * Math.cos(12 * Math.atan2(y + 0.1, x))
    brush(0xfff6dc, glow(circle(x, y + 0.1, 0.15), 0.14 * rays))
    brush(0x081030, fill(rim))
    brush(0x46b8ff, 0.8 * fill(rim) * glow(-rim, 0.13))
    brush(0xffffff, glow(circle(x / 14, y + 0.13), 0.03))
})

export const slipstreamCover = cover((x, y, brush) => {
    brush(0x061a2b)
    brush(0x0f6b6b, ramp(1.5, 0, circle(x - 0.3, y - 0.3)))
    const [along, across] = [(x + y) * Math.SQRT1_2, (y - x) * Math.SQRT1_2]
    const row = Math.floor(across * 16)
    const behind = 2.2 * scatter(row, 3) - 0.8 - along
    const streak = box(behind - 0.6, across - (row + 0.5) / 16, 0.6, 0.011, 0.011)
    brush(row % 3 ? 0x2fd8ff : 0xc4f53c, 0.8 * fill(streak) * ramp(1.2, 0, behind))
    const tail = Math.max(0, 0.42 - along)
    const comet = circle(Math.max(0, along - 0.42), across, 0.13 * (1 - tail / 1.7))
    brush(0xc4f53c, glow(comet, 0.1) * ramp(1.9, 0, tail))
    brush(0xffffff, fill(comet + 0.02, 0.02) * ramp(1.3, 0, tail))
})

export const eventHorizonCover = cover((x, y, brush) => {
    const [u, v] = [x * 0.95 + y * 0.3, y * 0.95 - x * 0.3]
    const hole = circle(x, y, 0.38)
    const orbit = circle(u, v * 4.6)
    const disc =
        ramp(0.42, 0.5, orbit) * ramp(1.35, 0.5, orbit) * (0.9 + 0.1 * Math.sin(orbit * 55))
    brush(0x0c0418)
    brush(0xffffff, stars(x, y, 9, 0.014))
    brush(0xb81ec4, 0.85 * glow(hole, 0.3))
    brush(0xff7a59, glow(hole, 0.1))
    brush(0xfff0d6, glow(hole - 0.012, 0.02))
    brush(0x030108, fill(hole))
    // The far half of the disc passes behind the hole.
    const seen = v < 0 ? 1 : fill(-hole)
    brush(0xff4fa3, 1.3 * disc * seen)
    brush(0xfff0d6, disc ** 3 * seen)
})
