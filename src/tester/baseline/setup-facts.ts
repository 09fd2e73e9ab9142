import { isRecord } from '../../content/formats/json.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import { noteLifeStride } from '../../runtime/memory/cells.ts'
import type { PlaySession, Session, WatchSession } from '../../runtime/session.ts'
import { storedValues, type Fact } from './facts.ts'

// What an engine sets up before the first frame: the HUD, and the rules of score and life.

type Flat = Parameters<typeof storedValues>[0]

/** Turns `{ a: { b: 1 } }` into `{ 'a.b': 1 }`. */
const flatten = (nested: object, prefix = ''): Flat =>
    Object.fromEntries(
        Object.entries(nested).flatMap(([key, value]) =>
            isRecord(value)
                ? Object.entries(flatten(value, `${prefix}${key}.`))
                : [[prefix + key, value]],
        ),
    )

const named = (fields: readonly string[], cells: ArrayLike<number>): Flat =>
    Object.fromEntries(fields.map((field, i) => [field, cells[i]]))

const streaks = ['Perfect', 'Great', 'Good'].map((judgment) => `${judgment} streak`)
const ofStreaks = (...fields: string[]): string[] =>
    streaks.flatMap((streak) => fields.map((field) => `${streak} ${field}`))

// Each list is in the order of its block's cells.
const scoreFields = [
    ...['Perfect', 'Great', 'Good'].map((judgment) => `${judgment} multiplier`),
    ...ofStreaks('multiplier', 'step', 'cap'),
]
const lifeFields = [...ofStreaks('increment', 'step'), 'initial value', 'maximum']
const noteLifeFields = ['Perfect', 'Great', 'Good', 'Miss'].map((each) => `life for a ${each}`)
const windowFields = ['Perfect', 'Great', 'Good'].flatMap((judgment) =>
    ['start', 'end'].map((edge) => `${judgment} window's ${edge}`),
)

const bucketFacts = ({ data, bucketWindows, machine }: PlaySession | WatchSession): Fact[] =>
    data.buckets.map(({ unit, sprites }, place) => {
        const { perfect, great, good } = bucketWindows[place]!
        const nameOf = (id: number | undefined): string | undefined =>
            id === undefined ? undefined : machine.host.sprites.nameOf(id)
        const pictures = sprites.map(({ id, fallbackId, ...box }, i) =>
            flatten({ name: nameOf(id), fallback: nameOf(fallbackId), ...box }, `sprite ${i + 1} `),
        )
        const windows = named(windowFields, [...perfect, ...great, ...good])
        const values = storedValues(Object.assign({ ...windows, unit }, ...pictures))
        return { of: `bucket ${place}`, values }
    })

/** Only the archetypes that the level uses are held, so that a new one is no change. */
const noteRules = ({ machine }: PlaySession | WatchSession): Fact[] => {
    const { memory } = machine
    const { views, blocks, archetypeIds } = memory
    const rule = (score: number, life: Float32Array): Fact['values'] =>
        storedValues({ 'score multiplier': score, ...named(noteLifeFields, life) })
    const slots = noteSlots(machine)
    const ofArchetypes = [...new Set(slots.map((slot) => archetypeIds[slot]!))].map((id) => {
        const archetype = machine.archetypes[id]!.name
        const life = views.archetypeLife.subarray(id * noteLifeStride)
        const values = rule(views.archetypeScore[id]!, life)
        return { of: `the archetype ${archetype}`, site: { archetype }, values }
    })
    const ofEntities = slots.flatMap((entity) => {
        const score = memory.view(blocks.entityScore, entity)[0]!
        const life = memory.view(blocks.entityLife, entity)
        if (score === 0 && life.every((each) => each === 0)) return []
        const site = { archetype: machine.archetypeOf(entity)!.name, entity }
        return { of: "the note's own score and life", id: entity, site, values: rule(score, life) }
    })
    return [...ofArchetypes, ...ofEntities]
}

export const ruleFacts = (session: Session): Fact[] => {
    if (session.mode !== 'play' && session.mode !== 'watch') return []
    const { memory, host } = session.machine
    const { inputOffset, audioOffset } = session.conditions
    const offsets = { 'input offset': inputOffset, 'audio offset': audioOffset }
    return [
        { of: 'the score', values: storedValues(named(scoreFields, memory.views.levelScore)) },
        { of: 'life', values: storedValues(named(lifeFields, memory.views.levelLife)) },
        { of: 'the level', values: storedValues(offsets) },
        ...noteRules(session),
        ...bucketFacts(session),
        ...host.lifeChanges
            .filter(({ time }) => Number.isFinite(time))
            .map(({ time, amount }) => ({
                of: 'a scheduled change of life',
                at: time,
                values: storedValues({ amount }),
            })),
    ]
}

export const hudFacts = (session: Session): Fact[] => [
    ...Object.entries(session.hud).map(([element, box]) => ({
        of: `the HUD element "${element}"`,
        values: storedValues(box),
    })),
    { of: "the HUD's configuration", values: storedValues(flatten(session.ui)) },
    ...(session.mode === 'preview'
        ? [{ of: 'the canvas', values: storedValues(session.canvas) }]
        : []),
]
