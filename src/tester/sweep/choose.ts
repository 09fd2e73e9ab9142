import type { Engine } from '../../content/level.ts'
import {
    checkConditions,
    offsetFromMilliseconds,
    type RunConditions,
} from '../../driver/conditions.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import { chooseOptions, optionNamed } from '../../driver/options.ts'
import { offsetVariation, variationsOf, type Variation } from './variations.ts'

const optionName = (engine: Engine, wanted: string): string =>
    engine.configuration.options[optionNamed(engine, wanted)]!.name

const withValue = (engine: Engine, condition: string, value: string): Variation => {
    if (condition === 'aspect')
        return { condition, value, aspect: checkConditions({ aspect: value }).aspect! }
    if (condition === 'input-offset')
        return offsetVariation(offsetFromMilliseconds('inputOffset', value)!)
    const option = chooseOptions(engine, { [condition]: value })[optionNamed(engine, condition)]!
    return { condition, value: String(option), option }
}

/** The variations that leave alone every condition which the user has set. */
export const freeVariations = (
    engine: Engine,
    setup: DriverSetup,
    { options = {}, aspect, inputOffset }: RunConditions,
): Variation[] => {
    const fixed = [
        ...Object.keys(options).map((name) => optionName(engine, name)),
        ...(aspect === undefined ? [] : ['aspect']),
        ...(inputOffset === undefined ? [] : ['input-offset']),
    ]
    return variationsOf(engine, setup).filter(({ condition }) => !fixed.includes(condition))
}

/** Reads what `--vary` asks for: `NAME=VALUE`, or a name alone for the values that a sweep tries. */
export const chooseVariations = (
    engine: Engine,
    setup: DriverSetup,
    wanted: readonly string[],
): Variation[] =>
    wanted.flatMap((text) => {
        const [, name = text, value] = /^(.+)=(.*)$/s.exec(text) ?? []
        const isOption = name !== 'aspect' && name !== 'input-offset'
        const condition = isOption ? optionName(engine, name) : name
        if (value !== undefined) return withValue(engine, condition, value)
        return variationsOf(engine, setup).filter((each) => each.condition === condition)
    })
