import type { Note } from '../../runtime/scoring/result.ts'
import type { Observation } from '../findings.ts'
import type { Trace } from '../observers/trace.ts'
import { seconds, Warnings } from './describe.ts'
import type { TracedPlay } from './pairing.ts'
import { ByTime } from './unmatched.ts'

/** A sound within this many seconds of a judgment may be the note's. */
const nearby = 0.1

/** Reports `sound-when-off` for any sound of a run that had `#EFFECT` off. `run` names the run. */
export const soundsWhenOff = ({ sounds }: Trace, run: string): Observation[] => {
    const warnings = new Warnings()
    for (const sound of sounds) {
        const what = sound.isLooped ? 'looped clip' : 'clip'
        const message = `${what} "${sound.name}" starts at ${seconds(sound.time)} in ${run}, although #EFFECT is off`
        warnings.add('sound-when-off', `${what} in ${sound.callback}`, sound, message)
    }
    return warnings.list
}

/**
 * Reports `silent-note` if no hit makes a sound, or if no tap of one archetype does. Other notes,
 * such as the ticks of a slide, are often silent on purpose. `isTap` tells which is which.
 */
export const silentNotes = (
    { session, trace }: TracedPlay,
    isTap: (note: Note) => boolean,
): Observation[] => {
    const { clips } = session.machine.host
    const supplied = session.data.effect.clips.filter(({ id }) => clips.has(id))
    const isClipMissing = session.machine.warnings.list.some(({ code }) => code === 'missing-clip')
    if (supplied.length === 0 || isClipMissing) return []

    const { sounds } = trace
    const byTime = new ByTime(sounds)
    const hits = session.notes.filter(({ judgment }) => judgment !== 'miss')
    const noteEntities = new Set(session.notes.map(({ index }) => index))
    const sounding = new Set(sounds.map(({ entity }) => entity))
    /** The sound of another note does not count, but that of an entity which works for all does. */
    const isSilent = ({ index, time }: Note): boolean =>
        !sounding.has(index) &&
        byTime.around(time, nearby).every(({ entity = -1 }) => noteEntities.has(entity))

    const isAllSilent = hits.every(isSilent)
    const heard = new Set(sounds.map(({ name }) => name))
    const unheard = supplied.filter(({ name }) => !heard.has(name)).map(({ name }) => `"${name}"`)
    const unused =
        unheard.length > 0
            ? `; the engine declares ${unheard.slice(0, 3).join(', ')}${unheard.length > 3 ? ' and more' : ''}, which the play never sounded`
            : ''
    const warnings = new Warnings()
    for (const archetype of new Set(hits.map((note) => note.archetype))) {
        const own = hits.filter((note) => note.archetype === archetype)
        const silent = own.filter(isSilent)
        const isOddOneOut =
            own.every(isTap) &&
            silent.length > own.length / 2 &&
            !own.some(({ index }) => sounding.has(index))
        if (!isAllSilent && !isOddOneOut) continue
        const { index: entity, time } = silent[0]!
        const message = `no clip is played when the note is hit, in ${silent.length} of ${own.length} hits${unused}`
        warnings.add('silent-note', 'silent', { archetype, entity, time }, message, silent.length)
    }
    return warnings.list
}
