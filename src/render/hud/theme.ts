import type { Judgment } from '../../runtime/scoring/result.ts'

export const theme = {
    text: 0xffffff,
    panel: 0x0b0d16,
    panelAlpha: 0.76,
    accent: 0x6fd8ff,
    life: 0x5eea9a,
    danger: 0xff5d73,
    gold: 0xffe08a,
    early: 0x8fa2ff,
    late: 0xff8a5c,
} as const

export const judgmentColors: Record<Judgment, number> = {
    perfect: 0x6fd8ff,
    great: 0x8df08a,
    good: 0xffc65c,
    miss: 0xff6b9d,
}
