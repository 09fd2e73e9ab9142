import type { Action } from '../../bot/gestures/action.ts'
import { scriptWith, type Solution } from '../../bot/solution.ts'
import type { Level } from '../../content/level.ts'
import { startDriver, type DriverSetup } from '../../driver/driver.ts'
import { scriptReader, type TouchScript } from '../../replay/touch-script.ts'
import { catchFault, EngineFault } from '../../runtime/fault.ts'
import { byIndex, type Judgment } from '../../runtime/scoring/result.ts'
import { trimmed } from './mistakes.ts'

// A window or a hit box that has moved a little changes only a touch that falls between its old
// edge and its new one. So a baseline has touches just inside and just outside each edge.

/** One way to get a note wrong by any amount up to `reach`, and what it earns until the edge. */
type Edge = {
    id: string
    title: string
    reach: number
    earns: readonly Judgment[]
    /** There is no action if the note cannot be got wrong in this way. */
    alter(action: Action, amount: number): Action | undefined
}

const hits = ['perfect', 'great', 'good'] as const

const windowEdges = ['Perfect', 'Great', 'Good'].flatMap((name, rank) =>
    Object.entries({ early: -1, late: 1 }).map(([side, sign]): Edge => ({
        id: `${hits[rank]}-${side}`,
        title: `the ${side} edge of ${name}`,
        reach: 0.4,
        earns: hits.slice(0, rank + 1),
        alter: (action, amount) => ({
            ...action,
            time: action.time + sign * amount,
            end: action.end + sign * amount,
        }),
    })),
)

const boxEdges = Object.entries({ left: [-1, 0], right: [1, 0], top: [0, 1], bottom: [0, -1] }).map(
    ([side, [dx = 0, dy = 0]]): Edge => ({
        id: side,
        title: `the ${side} edge of the hit boxes`,
        reach: 2,
        earns: hits,
        alter: ({ spot, ...action }, amount) => ({
            ...action,
            spot: { ...spot, x: spot.x + dx * amount, y: spot.y + dy * amount },
        }),
    }),
)

const flickEdge = (
    id: string,
    title: string,
    reach: number,
    field: 'speed' | 'angle',
    sign: number,
): Edge => ({
    id,
    title,
    reach,
    earns: ['perfect'],
    alter: ({ gesture, ...action }, amount) => {
        const value = gesture[field]
        if (gesture.finish !== 'flick' || value === undefined) return undefined
        const altered = field === 'speed' ? value * (1 - amount) : value + sign * amount
        return { ...action, gesture: { ...gesture, [field]: altered } }
    },
})

const edges = [
    ...windowEdges,
    ...boxEdges,
    flickEdge('flick-speed', 'the least speed of a flick', 0.99, 'speed', -1),
    flickEdge('flick-left', "the anticlockwise edge of a flick's direction", Math.PI, 'angle', 1),
    flickEdge('flick-right', "the clockwise edge of a flick's direction", Math.PI, 'angle', -1),
]

/** The search ends with this share of an edge's reach left, and the touches keep as far away. */
const precision = 2 ** -9

export type EdgeScript = { id: string; title: string; script: TouchScript }

/** Finds each edge for all the solution's notes at once, by halving. A fault ends the search. */
export const edgeScripts = async (
    level: Level,
    setup: DriverSetup,
    solution: Solution,
): Promise<EdgeScript[]> => {
    const driver = await catchFault(() => startDriver<'play'>('play', level, setup))
    if (driver instanceof EngineFault) return []
    const found: EdgeScript[] = []

    const search = ({ id, title, reach, earns, alter }: Edge): void => {
        const ranges = solution.notes.flatMap(({ index, action }) =>
            action && alter(action, 0) ? { index, action, inside: 0, outside: reach } : [],
        )
        type Range = (typeof ranges)[number]
        const scriptAt = (amountOf: (range: Range) => number): TouchScript => {
            const changes = ranges.map(
                (each) => [each.index, alter(each.action, amountOf(each))] as const,
            )
            return trimmed(scriptWith(solution, new Map(changes)), setup.stretches)
        }
        const middleOf = ({ inside, outside }: Range): number => (inside + outside) / 2
        if (ranges.length === 0) return

        for (let share = 1; share > precision; share /= 2) {
            driver.restart()
            driver.touches = scriptReader(scriptAt(middleOf))
            driver.runWhile(() => !driver.isOver)
            const judged = byIndex(driver.session.notes)
            for (const range of ranges) {
                const isInside = earns.includes(judged.get(range.index)?.judgment ?? 'miss')
                range[isInside ? 'inside' : 'outside'] = middleOf(range)
            }
        }
        for (const [side, sign] of [
            ['inside', -1],
            ['outside', 1],
        ] as const)
            found.push({
                id: `${id}-${side}`,
                title: `the play with touches just ${side} ${title}`,
                script: scriptAt((range) => range[side] + sign * reach * precision),
            })
    }

    for (const edge of edges) await catchFault(() => search(edge))
    return found
}
