import { byIndex } from '../../runtime/scoring/result.ts'
import { formatNumber } from '../checks/check.ts'
import { siteOfNote } from '../checks/notes.ts'
import type { Observation } from '../findings.ts'
import { runHeadless } from '../headless.ts'
import { Trace } from '../observers/trace.ts'
import type { Play, Plays } from './plays.ts'

type Difference = Pick<Observation, 'archetype' | 'entity' | 'time'> & { what: string }

const again = async ({ level }: Plays, { touches }: Play, seed: number): Promise<Play> => {
    const { script, setup } = touches
    const trace = new Trace(setup)
    const observers = [...(setup.observers ?? []), trace]
    const options = { ...setup, script, seed, observers, checks: false as const }
    return { ...(await runHeadless<'play'>('play', level, options)), touches, trace }
}

const otherNote = (first: Play, second: Play): Difference | undefined => {
    const others = byIndex(second.report.notes)
    for (const note of first.report.notes) {
        const other = others.get(note.index)
        if (other?.judgment !== note.judgment) {
            const what = `a note is a ${note.judgment} in one, and ${other ? `a ${other.judgment}` : 'not judged'} in the other`
            return { ...siteOfNote(note), what }
        }
        if (other.accuracy !== note.accuracy) {
            const what = `a note's accuracy is ${formatNumber(note.accuracy)} in one, and ${formatNumber(other.accuracy)} in the other`
            return { ...siteOfNote(note), what }
        }
    }
    return undefined
}

const firstUnequal = <T>(one: readonly T[], other: readonly T[]): T | undefined =>
    one.find((each, i) => JSON.stringify(each) !== JSON.stringify(other[i])) ?? other[one.length]

const otherOutput = (one: Trace, other: Trace): Difference | undefined => {
    for (const time of one.times) {
        const sprite = firstUnequal(one.sceneAt(time)!.sprites, other.sceneAt(time)?.sprites ?? [])
        if (sprite) return { ...sprite, time, what: `"${sprite.name}" is drawn differently` }
    }
    const sound = firstUnequal(one.sounds, other.sounds)
    if (sound) return { ...sound, what: `"${sound.name}" is played differently` }
    const effect = firstUnequal(one.effects, other.effects)
    return effect && { ...effect, what: `"${effect.name}" is spawned differently` }
}

const observationOf = (plays: string, difference: Difference): Observation => {
    const { archetype, entity, time, what } = difference
    const site = { mode: 'play', archetype, entity, time } as const
    const message = `${plays} differ: ${what}`
    return {
        code: 'not-repeatable',
        severity: 'warning',
        message,
        ...site,
        count: 1,
        subject: plays,
    }
}

/** Plays the same touches again: all must be equal, and with another seed the judgments still. */
export const repeatPass = async (whole: Plays): Promise<Observation[]> => {
    const { engine } = whole.level
    const { seed = 0, options = [] } = whole.setup
    // A compiled engine can reach nothing but its own memory, so only the seed can make it differ.
    if ('backend' in engine) {
        const plays = whole.depth === 'quick' ? await whole.under([]) : whole
        const [first] = (await plays.play('human')) as [Play]
        const second = await again(plays, first, seed)
        const difference = otherNote(first, second) ?? otherOutput(first.trace!, second.trace!)
        if (difference)
            return [observationOf('two plays with the same touches and seed', difference)]
    }

    const wantsChance = engine.configuration.options.some(
        ({ name, def }, place) => name === '#RANDOM' && (options[place] ?? def),
    )
    if (wantsChance) return []
    const plays = await whole.under([])
    const [first] = (await plays.play('human')) as [Play]
    const difference = otherNote(first, await again(plays, first, seed + 1))
    return difference
        ? [observationOf('two plays with the same touches and other seeds', difference)]
        : []
}
