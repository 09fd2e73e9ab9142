import type { Level } from '../../content/level.ts'
import type { Session } from '../../runtime/session.ts'
import type { Variation } from '../sweep/variations.ts'

/** The standard toggles for sounds, and for sounds that come at the notes' times whatever is touched. */
export type SoundOption = '#EFFECT' | '#EFFECT_AUTO'

/** Gives nothing if the engine has no such toggle. Without `values` the options are at their defaults. */
export const isOn = (
    { engine }: Level,
    values: readonly number[] | undefined,
    name: SoundOption,
): boolean | undefined => {
    const { options } = engine.configuration
    const place = options.findIndex((option) => option.name === name && option.type === 'toggle')
    return place < 0 ? undefined : (values?.[place] ?? options[place]!.def) !== 0
}

export const switched = (name: SoundOption, on: boolean): Variation => ({
    condition: name,
    value: String(Number(on)),
    option: Number(on),
})

export const hasDefaultOptions = ({ level, given }: Session): boolean =>
    level.engine.configuration.options.every(({ def }, place) => given.options[place] === def)
