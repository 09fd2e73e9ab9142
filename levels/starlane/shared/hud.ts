import { HorizontalAlign, hud, hudVisibility, safeArea, Vec2 } from 'judgeline/script'

const margin = 0.06

const corner = (x: 0 | 1, y: 0 | 1, inwards = 0): { anchor: Vec2; pivot: Vec2 } => {
    const { l, r, b, t } = safeArea().shrink(margin)
    return { anchor: new Vec2(x ? r - inwards : l + inwards, y ? t : b), pivot: new Vec2(x, y) }
}

/** An element's size and alpha, after the player's own HUD settings. */
const sized = (
    { scale, alpha }: { scale: number; alpha: number },
    width: number,
    height: number,
): { size: Vec2; alpha: number } => ({ size: new Vec2(width * scale, height * scale), alpha })

/** Every mode has the menu button. */
export const placeMenu = (): void =>
    hud.menu.update({ ...corner(1, 1), ...sized(hudVisibility.menu, 0.15, 0.15), background: true })

export const placeScores = (): void => {
    const barWidth = Math.min(0.72, safeArea().w * 0.36)
    for (const [name, side, inwards] of [
        ['primaryMetric', 0, 0],
        ['secondaryMetric', 1, 0.15 * hudVisibility.menu.scale + 0.04],
    ] as const) {
        const bar = { ...corner(side, 1, inwards), ...sized(hudVisibility[name], barWidth, 0.15) }
        hud[`${name}Bar`].update({ ...bar, align: HorizontalAlign.Left, background: true })
        const rightEnd = bar.anchor.add(new Vec2(side ? 0 : bar.size.x, -bar.size.y / 2))
        hud[`${name}Value`].update({
            anchor: rightEnd.subtract(new Vec2(0.04 * hudVisibility[name].scale, 0)),
            pivot: new Vec2(1, 0.5),
            ...sized(hudVisibility[name], 0, 0.075),
            align: HorizontalAlign.Right,
        })
    }

    const centre = new Vec2(0.5, 0.5)
    const combo = new Vec2(safeArea().r * 0.7, 0.15)
    hud.judgment.update({
        anchor: new Vec2(0, -0.24),
        pivot: centre,
        ...sized(hudVisibility.judgment, 0, 0.1),
    })
    hud.comboValue.update({ anchor: combo, pivot: centre, ...sized(hudVisibility.combo, 0, 0.26) })
    hud.comboText.update({
        anchor: combo,
        pivot: new Vec2(0.5, 3.2),
        ...sized(hudVisibility.combo, 0, 0.07),
    })
}

/** The seek bar of watch mode, and the scroll bar of preview mode. */
export const placeProgress = (): { anchor: Vec2; pivot: Vec2; size: Vec2; alpha: number } => {
    const { scale, alpha } = hudVisibility.progress
    const size = new Vec2(safeArea().w - 2 * margin, 0.12 * scale)
    const bar = { ...corner(0, 0), size, alpha }
    hud.progress.update({ ...bar, background: true })
    return bar
}

export const placeTutorialControls = (): void => {
    const { l, r } = safeArea().shrink(margin)
    const button = { ...sized(hudVisibility.navigation, 0.18, 0.18), background: true }
    hud.previous.update({ ...button, anchor: new Vec2(l, 0), pivot: new Vec2(0, 0.5) })
    hud.next.update({ ...button, anchor: new Vec2(r, 0), pivot: new Vec2(1, 0.5) })
    hud.instruction.update({
        anchor: new Vec2(0, 0.4),
        pivot: new Vec2(0.5, 0.5),
        ...sized(hudVisibility.instruction, 1.2, 0.16),
        background: true,
    })
}
