import type { LevelDataEntity } from '@sonolus/core'
import type { Target } from './target.ts'

/** Seconds within which two notes make a chord. */
const chordSpan = 1e-3

export const beatOf = ({ data }: LevelDataEntity): number | undefined => {
    const entry = data.find(({ name }) => name === '#BEAT')
    return entry && 'value' in entry ? entry.value : undefined
}

/**
 * Groups the entities that refs tie together, since one finger is likely to play them all. Gives
 * each entity the index of one in its group. `times` has the time of each note.
 */
export const familiesOf = (
    entities: readonly LevelDataEntity[],
    times: ReadonlyMap<number, number>,
): number[] => {
    const indexes = new Map(entities.map(({ name }, index) => [name, index] as const).reverse())
    const refs = entities.map(({ data }) =>
        data.flatMap((entry) => ('ref' in entry ? (indexes.get(entry.ref) ?? []) : [])),
    )
    // What only serves notes, such as a stage or a group of speed changes, ties nothing.
    const isPart = entities.map(
        (entity, index) =>
            times.has(index) ||
            beatOf(entity) !== undefined ||
            refs[index]!.some((other) => times.has(other)),
    )
    const isChord = (a: number, b: number): boolean =>
        Math.abs((times.get(a) ?? NaN) - (times.get(b) ?? NaN)) < chordSpan

    const parents = entities.map((_, index) => index)
    const rootOf = (index: number): number => {
        while (parents[index] !== index) index = parents[index] = parents[parents[index]!]!
        return index
    }
    refs.forEach((others, index) => {
        const parts = others.filter((other) => isPart[other] && !isChord(index, other))
        const isChordLine = !times.has(index) && parts.every((other) => isChord(parts[0]!, other))
        if (isChordLine && new Set(parts).size > 1) return
        for (const other of parts) parents[rootOf(other)] = rootOf(index)
    })
    return parents.map((_, index) => rootOf(index))
}

/** Sets `previous` and `next`. The targets are in order of time. */
export const linkFamilies = (targets: readonly Target[]): void => {
    const latest = new Map<number, Target>()
    for (const target of targets) {
        if (target.isHazard) continue
        target.previous = latest.get(target.family)
        if (target.previous) target.previous.next = target
        latest.set(target.family, target)
    }
}
