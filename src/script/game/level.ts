import { Quad } from '../math/quad.ts'
import { arrayOf, type FixedArray } from '../memory/shape.ts'
import { levelStore } from '../memory/stores.ts'
import { recordViews, Updatable } from '../memory/view.ts'
import { playAndWatch, runningIn } from '../scope.ts'

export type LevelSettings<K extends string> = Record<K, number> & {
    update(values: Partial<Record<K, number>>): void
}

/** The keys name the block's cells in order. */
const settings = <K extends string>(
    name: 'levelScore' | 'levelLife',
    keys: K[],
): LevelSettings<K> => {
    const shape = Object.fromEntries(keys.map((key) => [key, Number]))
    const record = Object.assign(class extends Updatable {}, { shape })
    return recordViews(record, levelStore(name), name)(0) as LevelSettings<K>
}

const streaks = ['consecutivePerfect', 'consecutiveGreat', 'consecutiveGood'] as const

/**
 * How the arcade score adds up. A streak adds its multiplier at every `Step` notes, up to `Cap`
 * notes. All start at 0, and are writable in `preprocess`.
 */
export const levelScore = settings('levelScore', [
    'perfectMultiplier',
    'greatMultiplier',
    'goodMultiplier',
    ...streaks.flatMap(
        (streak) => [`${streak}Multiplier`, `${streak}Step`, `${streak}Cap`] as const,
    ),
])

/** A streak adds its increment to life at every `Step` notes. Set these in `preprocess`. */
export const levelLife = settings('levelLife', [
    ...streaks.flatMap((streak) => [`${streak}Increment`, `${streak}Step`] as const),
    'initial',
    'max',
])

/** Adds to life at a level time, or takes from it if `amount` is negative. Call it in `preprocess`. */
export const addLifeScheduled = (amount: number, time: number): void => {
    const { machine } = runningIn('addLifeScheduled()', playAndWatch)
    if (!machine.isPreprocessing)
        throw new Error('addLifeScheduled() can be called only in preprocess')
    if (!Number.isFinite(amount) || typeof time !== 'number' || Number.isNaN(time))
        throw new RangeError(
            `addLifeScheduled() needs a finite amount and a time, and was given ${amount} and ${time}`,
        )
    machine.host.addLifeScheduled(Math.fround(amount), Math.fround(time))
}

const matrix = (name: 'skinTransform' | 'particleTransform'): FixedArray<number> =>
    recordViews(arrayOf(Number, 16), levelStore(name), name)(0)

/** A row-major 4 by 4 matrix that moves every sprite. It can be written when level memory can. */
export const skinTransform = matrix('skinTransform')

/** A matrix like `skinTransform` that moves every particle. */
export const particleTransform = matrix('particleTransform')

/** The corners of the background image. They can be written when level memory can. */
export const background: { quad: Quad } = recordViews(
    { quad: Quad },
    levelStore('background'),
    'background',
)(0)
