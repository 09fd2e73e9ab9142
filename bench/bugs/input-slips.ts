import { EnvironmentCell, TouchCell, UpdateCell } from '../../src/runtime/memory/cells.ts'
import type { GraphSlip, GraphSlips } from './graph-slip.ts'
import { call, reads, withArgument, writes, type Call, type Expression } from './graph.ts'
import type { Kind } from './kinds.ts'

const inputOffset = call('Get', 1000, EnvironmentCell.inputOffset)
const now = call('Get', 1001, UpdateCell.time)

/** A slip in play mode, where `change` replaces each call that `isSite` accepts. */
const inPlay = (
    says: string,
    isSite: (node: Call) => boolean,
    change: (node: Call) => Expression,
    more: Partial<GraphSlip> = {},
): GraphSlip => ({
    says,
    modes: ['play'],
    rewrite: (node) => (isSite(node) ? change(node) : undefined),
    ...more,
})

const readsOffset = (node: Call): boolean =>
    reads(node, 'play', 'environment', EnvironmentCell.inputOffset)

const readsTouch =
    (...cells: number[]) =>
    (node: Call): boolean =>
        cells.some((cell) => reads(node, 'play', 'touches', cell))

const readsTouchTime = readsTouch(TouchCell.t, TouchCell.st)
const readsTouchX = readsTouch(TouchCell.x, TouchCell.sx)
const judges = ({ func }: Call): boolean => func === 'Judge'

/** The edges of the windows, in the order in which `Judge` takes them after its two times. */
const edges = ['Perfect', 'Great', 'Good'].flatMap((name) => [`early ${name}`, `late ${name}`])

const swapped: Record<string, string> = { Less: 'Greater', Greater: 'Less' }

const isLocal = (value: Expression): boolean =>
    typeof value !== 'number' && reads(value, 'play', 'temporary')

const underEachOffset = (slip: GraphSlip): GraphSlip[] =>
    [0.1, -0.1].map((seconds) => ({ ...slip, trigger: { inputOffset: seconds } }))

/** Mistakes in how a compiled engine takes touches. */
export const inputSlips = {
    'input-offset': () =>
        [
            inPlay('ignores the input offset', readsOffset, () => 0),
            inPlay('gives the input offset the wrong sign', readsOffset, (n) => call('Negate', n)),
            inPlay("takes the input offset off a touch's time again", readsTouchTime, (node) =>
                call('Subtract', node, inputOffset),
            ),
        ].map(underEachOffset),
    'hit-box': () => [
        [0.6, -0.6].map((by) =>
            inPlay(
                `has its hit box ${Math.abs(by)} screen units to the ${by > 0 ? 'left' : 'right'}`,
                readsTouchX,
                (node) => call('Add', node, by),
                { sites: 'notes' },
            ),
        ),
        [inPlay('has its hit box mirrored', readsTouchX, (node) => call('Negate', node))],
        [
            inPlay('lays out its hit box at half the scale of the stage', readsTouchX, (node) =>
                call('Multiply', node, 2),
            ),
        ],
    ],
    window: () => [
        edges.map((edge, place) =>
            inPlay(`judges with the ${edge} edge at 0`, judges, (node) =>
                withArgument(node, place + 2, 0),
            ),
        ),
        edges
            .slice(0, 4)
            .map((edge, place) =>
                inPlay(`judges with the ${edges[place + 2]} edge for the ${edge}`, judges, (node) =>
                    withArgument(node, place + 2, node.args[place + 4]!),
                ),
            ),
        [
            inPlay('starts to take touches 0.1 s late', readsOffset, (n) => call('Add', n, 0.1), {
                callbacks: /preprocess/,
            }),
        ],
    ],
    'wrong-note': () => [
        [
            inPlay(
                'does not mark a touch as used',
                (node) => writes(node, 'play', 'levelMemory'),
                () => 0,
                { callbacks: /touch|updateSequential/, sites: 'notes' },
            ),
        ],
        [
            inPlay(
                'lets the later note claim a touch',
                ({ func, args }) => func in swapped && args.every(isLocal),
                ({ func, args }) => call(swapped[func]!, ...args),
                { callbacks: /updateSequential/, sites: 'notes' },
            ),
        ],
    ],
    'frame-rate': () => [
        [
            inPlay(
                "judges by the frame's time, not the touch's",
                readsTouchTime,
                () => call('Subtract', now, inputOffset),
                { trigger: { fps: 30 } },
            ),
        ],
        [
            inPlay(
                "takes a finger's movement in one frame for its speed",
                readsTouch(TouchCell.speed),
                (node) => {
                    const along = (cell: number): Call => call('Abs', withArgument(node, 1, cell))
                    return call(
                        'Multiply',
                        call('Add', along(TouchCell.dx), along(TouchCell.dy)),
                        60,
                    )
                },
                { trigger: { fps: 240 } },
            ),
        ],
    ],
} satisfies Partial<Record<Kind, GraphSlips>>
