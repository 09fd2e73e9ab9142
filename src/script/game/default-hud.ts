import type { Mode } from '../../content/level.ts'
import type { HudElement } from '../../runtime/modes/hud.ts'
import { Vec2 } from '../math/vec2.ts'
import { running } from '../scope.ts'
import { safeArea } from './environment.ts'
import { HorizontalAlign, hud, hudVisibility, type Placement, type Visibility } from './hud.ts'

type Placements = Partial<Record<HudElement, Placement>>

/** The gap between the HUD and the edge of the safe area. */
const margin = 0.06

/** The height of the menu button, and of the two metric bars beside it. */
const rowHeight = 0.15

const centre = new Vec2(0.5, 0.5)

/** Puts an element in a corner of the safe area: (0, 0) is the bottom left, (1, 1) the top right. */
const inCorner = (x: 0 | 1, y: 0 | 1, inwards = 0): Pick<Placement, 'anchor' | 'pivot'> => {
    const { l, r, b, t } = safeArea().shrink(margin)
    return { anchor: new Vec2(x ? r - inwards : l + inwards, y ? t : b), pivot: new Vec2(x, y) }
}

/** Applies the player's HUD settings to an element's size and alpha. */
const sized = (
    { scale, alpha }: Visibility,
    width: number,
    height: number,
): Pick<Placement, 'size' | 'alpha'> => ({ size: new Vec2(width * scale, height * scale), alpha })

const menu = (): Placements => ({
    menu: {
        ...inCorner(1, 1),
        ...sized(hudVisibility.menu, rowHeight, rowHeight),
        background: true,
    },
})

/** Places a bar in a top corner, with its value inside its right end. */
const metric = (
    name: 'primaryMetric' | 'secondaryMetric',
    side: 0 | 1,
    inwards = 0,
): Placements => {
    const visibility = hudVisibility[name]
    const width = Math.min(0.72, safeArea().w * 0.36)
    const bar = { ...inCorner(side, 1, inwards), ...sized(visibility, width, rowHeight) }
    const rightEnd = bar.anchor.add(new Vec2(side ? 0 : bar.size.x, -bar.size.y / 2))
    return {
        [`${name}Bar`]: { ...bar, align: HorizontalAlign.Left, background: true },
        [`${name}Value`]: {
            anchor: rightEnd.subtract(new Vec2(0.04 * visibility.scale, 0)),
            pivot: new Vec2(1, 0.5),
            ...sized(visibility, 0, rowHeight / 2),
            align: HorizontalAlign.Right,
        },
    }
}

const scores = (): Placements => {
    const { judgment, combo } = hudVisibility
    const comboAnchor = new Vec2(safeArea().r * 0.7, 0.15)
    return {
        ...metric('primaryMetric', 0),
        ...metric('secondaryMetric', 1, rowHeight * hudVisibility.menu.scale + 0.04),
        judgment: { anchor: new Vec2(0, -0.24), pivot: centre, ...sized(judgment, 0, 0.1) },
        comboValue: { anchor: comboAnchor, pivot: centre, ...sized(combo, 0, 0.26) },
        // The pivot lies above the text, so the text stays clear of the number at any scale.
        comboText: { anchor: comboAnchor, pivot: new Vec2(0.5, 3.2), ...sized(combo, 0, 0.07) },
    }
}

/** The seek bar of watch mode, and the scroll bar of preview mode. */
const progressBar = (): Placement => {
    const { scale, alpha } = hudVisibility.progress
    const size = new Vec2(safeArea().w - 2 * margin, 0.12 * scale)
    return { ...inCorner(0, 0), size, alpha, background: true }
}

const graphAbove = ({ anchor, pivot, size, alpha }: Placement): Placement => ({
    anchor: anchor.add(new Vec2(0, size.y)),
    pivot,
    size: new Vec2(size.x, size.y * 0.6),
    alpha,
})

const tutorialControls = (): Placements => {
    const { l, r } = safeArea().shrink(margin)
    const button = { ...sized(hudVisibility.navigation, 0.18, 0.18), background: true }
    return {
        previous: { ...button, anchor: new Vec2(l, 0), pivot: new Vec2(0, 0.5) },
        next: { ...button, anchor: new Vec2(r, 0), pivot: new Vec2(1, 0.5) },
        instruction: {
            anchor: new Vec2(0, 0.4),
            pivot: centre,
            ...sized(hudVisibility.instruction, 1.2, 0.16),
            background: true,
        },
    }
}

const layouts: Record<Mode, () => Placements> = {
    play: () => ({ ...menu(), ...scores() }),
    watch: () => {
        const progress = progressBar()
        return { ...menu(), ...scores(), progress, progressGraph: graphAbove(progress) }
    },
    preview: () => ({ ...menu(), progress: progressBar() }),
    tutorial: () => ({ ...menu(), ...tutorialControls() }),
}

/**
 * Places every HUD element of the running mode, within the safe area and by the player's HUD
 * settings. Call it in `preprocess`. `changes` replaces parts of an element's placement; it may
 * name the elements of other modes too, so that one object serves all four.
 */
export const placeDefaultHud = (
    changes: Partial<Record<HudElement, Partial<Placement>>> = {},
): void => {
    const { mode } = running('placeDefaultHud()').machine
    const unknown = Object.keys(changes).find((name) => !Object.hasOwn(hud, name))
    if (unknown !== undefined)
        throw new Error(
            `the HUD has no element "${unknown}". There are: ${Object.keys(hud).join(', ')}`,
        )
    const placements = Object.entries(layouts[mode]()) as [HudElement, Placement][]
    for (const [name, placement] of placements) hud[name].update({ ...placement, ...changes[name] })
}
