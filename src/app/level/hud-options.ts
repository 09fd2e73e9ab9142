import * as v from 'valibot'
import type { Metric } from '../../content/engine.ts'
import { between } from '../../content/formats/schemas/common.ts'
import type { UiConfiguration } from '../../content/level.ts'
import { preference, type Preference } from '../storage/preferences.ts'

const metrics: Record<Metric, string> = {
    arcade: 'Arcade score',
    arcadePercentage: 'Arcade score, percent',
    accuracy: 'Accuracy score',
    accuracyPercentage: 'Accuracy score, percent',
    life: 'Life',
    perfect: 'Perfects',
    perfectPercentage: 'Perfects, percent',
    greatGoodMiss: 'Greats, Goods and Misses',
    greatGoodMissPercentage: 'Greats, Goods and Misses, percent',
    miss: 'Misses',
    missPercentage: 'Misses, percent',
    errorHeatmap: 'Timing heat map',
    time: 'Time',
}

const errorStyles: Record<UiConfiguration['judgmentErrorStyle'], string> = {
    none: 'Hidden',
    late: 'Late and Early',
    early: 'Late and Early, swapped',
    plus: '+ when late',
    minus: '− when late',
    arrowUp: '↑ when late',
    arrowDown: '↓ when late',
    arrowLeft: '← when late',
    arrowRight: '→ when late',
    triangleUp: '▲ when late',
    triangleDown: '▼ when late',
    triangleLeft: '◀ when late',
    triangleRight: '▶ when late',
}

const errorPlacements: Record<UiConfiguration['judgmentErrorPlacement'], string> = {
    left: 'Left',
    right: 'Right',
    leftRight: 'Left and right',
    top: 'Above',
    bottom: 'Below',
    topBottom: 'Above and below',
    center: 'Centre',
}

const choiceFields = [
    ['primaryMetric', 'Primary metric', metrics],
    ['secondaryMetric', 'Secondary metric', metrics],
    ['judgmentErrorStyle', 'Early or late mark', errorStyles],
    ['judgmentErrorPlacement', 'Place of the mark', errorPlacements],
] as const

const elementFields = [
    ['judgmentVisibility', 'Judgment'],
    ['comboVisibility', 'Combo'],
    ['primaryMetricVisibility', 'Primary metric'],
    ['secondaryMetricVisibility', 'Secondary metric'],
    ['menuVisibility', 'Menu button'],
    ['progressVisibility', 'Progress bar'],
    ['tutorialNavigationVisibility', 'Tutorial buttons'],
    ['tutorialInstructionVisibility', 'Tutorial text'],
] as const

type HudOptions = {
    choices: {
        key: string
        label: string
        titles: Record<string, string>
        choice: Preference<string>
    }[]
    errorMin: Preference<number>
    elements: { key: string; label: string; scale: Preference<number>; alpha: Preference<number> }[]
}

/** Engines with the same UI scope share these settings. An engine with no scope has its own. */
export const hudOptions = (engineName: string, ui: UiConfiguration): HudOptions => {
    const path = ui.scope ? ['hud', ui.scope] : ['engineHud', engineName]
    return {
        choices: choiceFields.map(([key, label, titles]) => ({
            key,
            label,
            titles,
            choice: preference<string>([...path, key], v.picklist(Object.keys(titles)), ui[key]),
        })),
        errorMin: preference([...path, 'judgmentErrorMin'], between(0, 200), ui.judgmentErrorMin),
        elements: elementFields.map(([key, label]) => ({
            key,
            label,
            scale: preference([...path, key, 'scale'], between(0, 2), ui[key].scale),
            alpha: preference([...path, key, 'alpha'], between(0, 1), ui[key].alpha),
        })),
    }
}

/** The engine's HUD configuration with the user's changes. */
export const chosenHud = (engineName: string, ui: UiConfiguration): UiConfiguration => {
    const { choices, errorMin, elements } = hudOptions(engineName, ui)
    return {
        ...ui,
        ...Object.fromEntries(choices.map(({ key, choice }) => [key, choice.value])),
        ...Object.fromEntries(
            elements.map(({ key, scale, alpha }) => [
                key,
                { scale: scale.value, alpha: alpha.value },
            ]),
        ),
        judgmentErrorMin: errorMin.value,
    }
}
