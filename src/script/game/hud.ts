import { hudElements, hudVisibilities, type HudElement } from '../../runtime/modes/hud.ts'
import type { Vec2 } from '../math/vec2.ts'
import { levelStore } from '../memory/stores.ts'
import { recordViews, type Store } from '../memory/view.ts'
import { notInMode, running } from '../scope.ts'

export const HorizontalAlign = { Left: -1, Center: 0, Right: 1 } as const
export type HorizontalAlign = (typeof HorizontalAlign)[keyof typeof HorizontalAlign]

/** A box in screen units. */
export type Placement = {
    anchor: Vec2
    /** The point of the box that sits on the anchor, from (0, 0) at its bottom left to (1, 1). */
    pivot: Vec2
    /** Text may have a width of 0. */
    size: Vec2
    /** The rotation is in degrees, counter-clockwise. */
    rotation?: number
    alpha?: number
    align?: HorizontalAlign
    /** Whether it has a panel behind it. */
    background?: boolean
}

const layoutStore = levelStore('ui')

const place = (name: HudElement, placement: Placement): void => {
    const label = `hud.${name}`
    const scope = running(label)
    const { mode, memory } = scope.machine
    const row = hudElements[mode].indexOf(name)
    if (row < 0) throw notInMode(label, scope)

    const { anchor, pivot, size, rotation = 0, alpha = 1, align = 0, background } = placement
    const stride = memory.blocks.ui.size / hudElements[mode].length
    const at = layoutStore(scope, 0, label, true) + row * stride
    memory.cells.set([...anchor.tuple, ...pivot.tuple, ...size.tuple, rotation, alpha, align], at)
    // Preview and tutorial rows have no alignment, and end a cell sooner.
    memory.cells[at + stride - 1] = background ? 1 : 0
}

/** The HUD's elements. Each is hidden until `preprocess` places it. */
export const hud = Object.fromEntries(
    Object.values(hudElements)
        .flat()
        .map((name) => [name, { update: (placement: Placement) => place(name, placement) }]),
) as Readonly<Record<HudElement, { update(placement: Placement): void }>>

const visibilityShape = { scale: Number, alpha: Number }
const visibilityStore = levelStore('uiConfiguration', Object.keys(visibilityShape).length)

export type Visibility = Readonly<{ scale: number; alpha: number }>

const visibility = (name: (typeof hudVisibilities)['play'][number]): Visibility => {
    const store: Store = (scope, _, label, isWrite) => {
        const row = hudVisibilities[scope.machine.mode].indexOf(name)
        if (row < 0) throw notInMode(label, scope)
        return visibilityStore(scope, row, label, isWrite)
    }
    return recordViews(visibilityShape, store, name)(0)
}

/** The player's HUD settings. Multiply sizes and alphas by them when placing elements. */
export const hudVisibility = {
    menu: visibility('menuVisibility'),
    judgment: visibility('judgmentVisibility'),
    combo: visibility('comboVisibility'),
    primaryMetric: visibility('primaryMetricVisibility'),
    secondaryMetric: visibility('secondaryMetricVisibility'),
    progress: visibility('progressVisibility'),
    navigation: visibility('tutorialNavigationVisibility'),
    instruction: visibility('tutorialInstructionVisibility'),
} as const
