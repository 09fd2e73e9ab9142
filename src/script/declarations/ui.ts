import { type UiConfiguration, type VisibilityName, visibilityNames } from '../../content/engine.ts'
import type { EaseName } from '../../runtime/easing.ts'

export type UiTween = { start: number; end: number; duration: number; ease: EaseName }
export type UiAnimation = { scale?: UiTween; alpha?: UiTween }

type AnimationName = 'judgmentAnimation' | 'comboAnimation'

/** The HUD's settings as the engine suggests them. The player can change each. */
export type UiConfig = Partial<
    Omit<UiConfiguration, VisibilityName | AnimationName> &
        Record<VisibilityName, { scale?: number; alpha?: number }> &
        Record<AnimationName, UiAnimation>
>

const still: UiTween = { start: 1, end: 1, duration: 0, ease: 'none' }
const pop: UiTween = { start: 1.2, end: 1, duration: 0.2, ease: 'inCubic' }

const animationOf = (
    { scale, alpha = still }: UiAnimation,
    usual: UiTween,
): UiConfiguration[AnimationName] => {
    const tweenOf = ({ start, end, ...rest }: UiTween) => ({ from: start, to: end, ...rest })
    return { scale: tweenOf(scale ?? usual), alpha: tweenOf(alpha) }
}

export const uiConfigurationOf = (ui: UiConfig = {}): UiConfiguration => {
    const visibilities = Object.fromEntries(
        visibilityNames.map((name) => [
            name,
            { scale: ui[name]?.scale ?? 1, alpha: ui[name]?.alpha ?? 1 },
        ]),
    ) as Pick<UiConfiguration, VisibilityName>
    return {
        scope: ui.scope,
        primaryMetric: ui.primaryMetric ?? 'arcade',
        secondaryMetric: ui.secondaryMetric ?? 'life',
        ...visibilities,
        judgmentAnimation: animationOf(ui.judgmentAnimation ?? {}, still),
        comboAnimation: animationOf(ui.comboAnimation ?? {}, pop),
        judgmentErrorStyle: ui.judgmentErrorStyle ?? 'late',
        judgmentErrorPlacement: ui.judgmentErrorPlacement ?? 'top',
        judgmentErrorMin: ui.judgmentErrorMin ?? 0,
    }
}
