import { counted } from '../../../content/text.ts'
import { drawCell } from '../../../runtime/effects/read-draws.ts'
import { describeSite, type Site } from '../../../runtime/fault.ts'
import { DrawCell } from '../../../runtime/frame.ts'
import type { Session } from '../../../runtime/session.ts'
import { formatNumber } from '../check.ts'
import type { Flicker } from './pixels.ts'

type Description = { site: Site; message: string; archetypes?: string[] }

const describeFlicker = (flicker: Flicker | undefined): string => {
    if (!flicker) return "the skin's texture could not be read, so transparent pixels count"
    const pixels = counted(Number(flicker.pixels.toPrecision(2)), 'pixel')
    return `in this frame at 1080p the order changes about ${pixels}, by up to ${Math.round(100 * flicker.contrast)}%`
}

/** Words the fight of two draws, of which `first` was made first. */
export const describeFight = (
    session: Session,
    first: number,
    second: number,
    flicker: Flicker | undefined,
): Description => {
    const { machine, frame } = session
    const cellOf = (draw: number, cell: number): number => drawCell(frame.draws, draw, cell)
    const nameOf = (draw: number): string =>
        machine.host.sprites.describe(cellOf(draw, DrawCell.sprite))
    const z = [0, 1, 2, 3].map((place) => formatNumber(cellOf(first, DrawCell.z + place)))
    while (z.length > 1 && z.at(-1) === '0') z.pop()
    const [origin, otherOrigin] = [cellOf(first, DrawCell.origin), cellOf(second, DrawCell.origin)]
    const [site, other] = [machine.siteOf(origin), machine.siteOf(otherOrigin)]
    const owner = origin === otherOrigin ? '' : ` (${describeSite({ ...other, time: undefined })})`
    const archetypes = [...new Set([site, other].flatMap(({ archetype }) => archetype ?? []))]
    return {
        site,
        message: `sprite ${nameOf(first)} overlaps ${nameOf(second)}${owner} at the same z, ${z.join(', ')}, so either may be on top; ${describeFlicker(flicker)}`,
        ...(archetypes.length > 1 && { archetypes }),
    }
}
