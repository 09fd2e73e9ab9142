import { cornerNames } from '../../content/formats/schemas/assets.ts'
import type { Mode } from '../../content/level.ts'
import { cornersOnScreen, drawCell, slotOfDraw } from '../../runtime/effects/read-draws.ts'
import { transformCorners } from '../../runtime/effects/read-draws.ts'
import type { Site } from '../../runtime/fault.ts'
import { curveStride, DrawCell, ParticleCell, particleStride } from '../../runtime/frame.ts'
import type { Session } from '../../runtime/session.ts'
import type { Items, List } from './list.ts'
import type { Names } from './rows.ts'

/** Gives the place of the name that an id is declared with. */
const namesById = (
    declared: readonly { id: number; name: string }[],
    names: Names,
): ((id: number) => number) => {
    const places = new Map(declared.map(({ id, name }) => [id, names.placeOf(name)]))
    const undeclared = names.placeOf('an undeclared id')
    return (id) => places.get(id) ?? undeclared
}

/** Spawned entities have no index, so all those of one archetype are one owner. */
const ownersBySlot = ({ machine }: Session, names: Names): ((slot: number) => number) => {
    const { memory } = machine
    const archetypes = machine.archetypes.map(({ name = '' }) => -1 - names.placeOf(name))
    return (slot) => (slot < memory.entityCount ? slot : archetypes[memory.archetypeIds[slot]!]!)
}

/** For the items that belong to a mode as a whole. */
const unowned = ({ machine }: Session, names: Names): Pick<Items, 'ownerOf' | 'siteOf'> => {
    const owner = -1 - names.placeOf('')
    return { ownerOf: () => owner, siteOf: () => ({ time: machine.time }) }
}

const depths = ['z', 'z2', 'z3', 'z4']

const draws: List = {
    noun: 'draw',
    nameField: 'sprite',
    fields: [...cornerNames, ...depths, 'alpha', 'curve', 'segments', 'p1', 'q1', 'p2', 'q2'],
    // The order of drawing can depend on the last bit of a z.
    exact: depths,
    hasCorners: true,
    itemsOf(session, names) {
        const { machine, frame, data } = session
        const list = frame.draws
        const [nameOf, ownerOf] = [
            namesById(data.skin.sprites, names),
            ownersBySlot(session, names),
        ]
        return {
            count: () => list.count,
            ownerOf: (draw) => ownerOf(slotOfDraw(list, draw)),
            nameOf: (draw) => nameOf(drawCell(list, draw, DrawCell.sprite)),
            valuesOf(draw, values) {
                cornersOnScreen(frame, draw, values)
                let at = cornerNames.length
                for (let i = 0; i < 4; i++) values[at++] = drawCell(list, draw, DrawCell.z + i)
                values[at++] = drawCell(list, draw, DrawCell.alpha)
                const curve = (drawCell(list, draw, DrawCell.curve) - 1) * curveStride
                for (let i = 0; i < curveStride; i++)
                    values[at++] = curve < 0 ? 0 : list.curves[curve + i]!
            },
            siteOf: (draw) => machine.siteOf(drawCell(list, draw, DrawCell.origin)),
        }
    },
}

const particles: List = {
    noun: 'particle effect',
    nameField: 'effect',
    fields: [...cornerNames, 'start', 'duration', 'looped'],
    hasCorners: true,
    itemsOf(session, names) {
        const { machine, frame, data } = session
        const nameOf = namesById('particle' in data ? data.particle.effects : [], names)
        const ownerOf = ownersBySlot(session, names)
        const cellOf = (item: number, cell: number): number =>
            frame.particles.cells[item * particleStride + cell]!
        const makers = new Map<number, { owner: number; site: Site }>()
        const makerOf = (item: number): { owner: number; site: Site } | undefined =>
            makers.get(cellOf(item, ParticleCell.instance))
        const nobody = unowned(session, names)
        const follow = (): void => {
            for (const { type, instance, slot, site } of machine.host.cues)
                if (type === 'effect' || type === 'loopedEffect')
                    makers.set(instance, { owner: ownerOf(slot), site })
        }
        follow()
        return {
            follow,
            count: () => frame.particles.count,
            ownerOf: (item) => makerOf(item)?.owner ?? nobody.ownerOf(item),
            nameOf: (item) => nameOf(cellOf(item, ParticleCell.effect)),
            valuesOf(item, values) {
                const corners = item * particleStride + ParticleCell.corners
                transformCorners(frame.particleTransform, frame.particles.cells, corners, values)
                for (let i = 0; i < 3; i++)
                    values[cornerNames.length + i] = cellOf(item, ParticleCell.start + i)
            },
            siteOf: (item) => ({ ...makerOf(item)?.site, time: machine.time }),
        }
    },
}

const background: List = {
    noun: 'background',
    nameField: 'name',
    fields: cornerNames,
    hasCorners: true,
    itemsOf(session, names) {
        const name = names.placeOf('')
        return {
            ...unowned(session, names),
            count: () => 1,
            nameOf: () => name,
            valuesOf: (_, values) => session.frame.background.forEach((x, i) => (values[i] = x)),
        }
    },
}

const iconFields = ['x', 'y', 'size', 'rotation', 'z', 'alpha'] as const

const icons: List = {
    noun: 'icon',
    nameField: 'icon',
    fields: iconFields,
    exact: ['z'],
    itemsOf(session, names) {
        const { data, frame } = session
        const nameOf = namesById('instruction' in data ? data.instruction.icons : [], names)
        return {
            ...unowned(session, names),
            count: () => frame.paints.length,
            nameOf: (item) => nameOf(frame.paints[item]!.icon),
            valuesOf: (item, values) =>
                iconFields.forEach((field, i) => (values[i] = frame.paints[item]![field])),
        }
    },
}

const instructions: List = {
    noun: 'instruction',
    nameField: 'text',
    fields: [],
    itemsOf(session, names) {
        const { data, frame } = session
        const nameOf = namesById('instruction' in data ? data.instruction.texts : [], names)
        return {
            ...unowned(session, names),
            count: () => Number(frame.instruction !== -1),
            nameOf: () => nameOf(frame.instruction),
            valuesOf() {},
        }
    },
}

/** The keys name the lists' files in a baseline. */
export const lists = { draws, particles, background, icons, instructions }

export type ListName = keyof typeof lists

export const listsOfMode: Record<Mode, ListName[]> = {
    play: ['draws', 'particles', 'background'],
    watch: ['draws', 'particles', 'background'],
    preview: ['draws'],
    tutorial: ['draws', 'particles', 'background', 'icons', 'instructions'],
}
