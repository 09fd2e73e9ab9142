import type { Engine, Option } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import { chooseOptions } from '../../driver/options.ts'
import { formatNumber } from '../checks/check.ts'

/** One condition at one value. `condition` is an option's name, `aspect` or `input-offset`. */
export type Variation = { condition: string; value: string } & (
    { option: number } | { aspect: number } | { inputOffset: number }
)

const aspects = { '4:3': 4 / 3, '21:9': 21 / 9 }

/** In seconds. Each is longer than most windows, and a whole number of frames at 30 and 60 fps. */
export const sweptOffsets = [0.2, -0.2]

const valuesOf = (option: Option): number[] => {
    if (option.type === 'toggle') return [0, 1]
    return option.type === 'slider' ? [option.min, option.max] : option.values.map((_, i) => i)
}

/** Each toggle and choice, both ends of each slider, two screens and two offsets, unless `setup` has it. */
export const variationsOf = (engine: Engine, setup: DriverSetup): Variation[] => {
    const { options } = engine.configuration
    const current = setup.options ?? chooseOptions(engine)
    const ofOptions = options.flatMap((option, place) => {
        // Options that share a name are set together, as `--option` sets them.
        if (options.findIndex(({ name }) => name === option.name) < place) return []
        return [...new Set(valuesOf(option))]
            .filter((value) => value !== current[place])
            .map((value) => ({ condition: option.name, value: String(value), option: value }))
    })
    const ofScreens = Object.entries(aspects)
        .filter(([, aspect]) => aspect !== setup.aspect)
        .map(([value, aspect]) => ({ condition: 'aspect', value, aspect }))
    const ofOffsets = sweptOffsets.filter((each) => each !== setup.inputOffset).map(offsetVariation)
    return [...ofOptions, ...ofScreens, ...ofOffsets]
}

export const offsetVariation = (inputOffset: number): Variation => ({
    condition: 'input-offset',
    value: formatNumber(1000 * inputOffset),
    inputOffset,
})

/** As `--vary` takes it. */
export const nameOf = ({ condition, value }: Variation): string => `${condition}=${value}`

export const vary = (
    engine: Engine,
    setup: DriverSetup,
    variations: readonly Variation[],
): DriverSetup => {
    const varied = { ...setup, options: [...(setup.options ?? chooseOptions(engine))] }
    for (const variation of variations) {
        if ('aspect' in variation) varied.aspect = variation.aspect
        else if ('inputOffset' in variation) varied.inputOffset = variation.inputOffset
        else {
            const values = chooseOptions(engine, { [variation.condition]: variation.option })
            for (const [place, { name }] of engine.configuration.options.entries())
                if (name === variation.condition) varied.options[place] = values[place]!
        }
    }
    return varied
}

/**
 * Deals variations into groups that can be run together, with each condition at most once in a
 * group. Neighbours go to different groups, because an option often switches off the next one.
 */
export const combine = (variations: readonly Variation[], leastGroups = 1): Variation[][] => {
    const countOf = ({ condition }: Variation): number =>
        variations.filter((each) => each.condition === condition).length
    const length = Math.max(leastGroups, ...variations.map(countOf))
    const groups = Array.from({ length }, (_, group) =>
        variations.filter((_variation, place) => place % length === group),
    )
    return groups.filter((group) => group.length > 0)
}
