import type { Site } from '../../runtime/fault.ts'
import type { Code } from '../codes.ts'
import type { Observation } from '../findings.ts'
import { centreOf, sizeOf, type Difference } from './match.ts'
import type { Owner, Pairing } from './pairing.ts'
import type { Shape } from './shapes.ts'

export const seconds = (time: number): string => `${time.toFixed(3)} s`

const pair = (values: number[], between: string): string =>
    values.map((value) => Number(value.toFixed(3))).join(between)

export const placeOf = (shape: Shape): string => `(${pair(centreOf(shape), ', ')})`

/** Says how a sprite or an effect, which `what` says, differs between the runs that `names` has. */
export const describeDifference = (
    what: string,
    { kind, first, second }: Difference,
    [inFirst, inSecond]: Pairing['names'],
): string => {
    const shape = (first ?? second)!
    const named = `${what} "${shape.name}"`
    if (!first) return `${named} is at ${placeOf(shape)} in ${inSecond}, but absent in ${inFirst}`
    if (!second) return `${named} is at ${placeOf(shape)} in ${inFirst}, but absent in ${inSecond}`
    if (kind === 'swapped') return `${named} in ${inFirst} is "${second.name}" in ${inSecond}`
    const contrast = (verb: string, valueOf: (each: Shape) => string): string =>
        `${named} ${verb} ${valueOf(first)} in ${inFirst}, but ${valueOf(second)} in ${inSecond}`
    if (kind === 'alpha') return contrast('has alpha', ({ alpha }) => pair([alpha], ''))
    if (kind === 'place') return contrast('is at', placeOf)
    const size = (each: Shape): string => pair(sizeOf(each), ' by ')
    if (size(first) !== size(second)) return contrast('measures', size)
    return contrast('has its corners at', ({ corners }) => `(${pair(corners, ', ')})`)
}

/** How the play judged a note, which is often why a replay differs. */
export const describeJudgment = (pairing: Pairing, owner: Owner): string => {
    const note = pairing.isAutomatic ? undefined : pairing.noteOf(owner)
    if (!note) return ''
    if (note.judgment === 'miss') return `; the note was missed at ${seconds(note.time)}`
    const error = Math.round(1000 * note.accuracy)
    const timing = error === 0 ? 'on time' : `${Math.abs(error)} ms ${error < 0 ? 'early' : 'late'}`
    return `; the note was hit ${timing}, at ${seconds(note.time)}`
}

/** Notes mostly share their code, and so do spawned entities and the parts of slides. */
export const causeOf = (pairing: Pairing, owner: Owner & { name: string }): string => {
    if (pairing.isNote(owner)) return 'of notes'
    if (owner.entity === undefined) return 'of spawned entities'
    return pairing.notesOf(owner).length > 0 ? 'between notes' : owner.name
}

/** Gathers warnings, with one for each archetype and subject. */
export class Warnings {
    readonly #found = new Map<string, Observation>()

    get list(): Observation[] {
        return [...this.#found.values()]
    }

    add(code: Code, subject: string, site: Site, message: string, count = 1): void {
        const { archetype, callback, entity, time } = site
        const key = JSON.stringify([code, subject, archetype])
        const known = this.#found.get(key)
        if (known) return void (known.count += count)
        const place = { archetype, callback, entity, time }
        this.#found.set(key, { code, severity: 'warning', message, ...place, count, subject })
    }
}
