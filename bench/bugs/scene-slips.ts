import type { BlockName } from '../../src/runtime/memory/blocks.ts'
import { EnvironmentCell, InputCell, UpdateCell } from '../../src/runtime/memory/cells.ts'
import { dropCalls, type GraphSlip, type GraphSlips } from './graph-slip.ts'
import { call, reads, withArgument, writes, type Rewrite } from './graph.ts'
import type { Kind } from './kinds.ts'

/** The places of some arguments of `Draw`. */
const DrawArgument = { xs: [1, 3, 5, 7], z: 9, alpha: 10 }

const readAs =
    (block: BlockName, cell: number, value: number): Rewrite =>
    (node, mode) =>
        reads(node, mode, block, cell) ? value : undefined

const dropWrites =
    (block: BlockName, cell?: number): Rewrite =>
    (node, mode) =>
        writes(node, mode, block, cell) ? 0 : undefined

const drawWith =
    (place: number, value: number): Rewrite =>
    (node) =>
        node.func === 'Draw' ? withArgument(node, place, value) : undefined

const widen: Rewrite = ({ func, args }) => {
    if (func !== 'Draw') return undefined
    const isX = (place: number): boolean => DrawArgument.xs.includes(place)
    return call(func, ...args.map((arg, place) => (isX(place) ? call('Multiply', arg, 1.2) : arg)))
}

const shortenCanvas: Rewrite = (node, mode) =>
    writes(node, mode, 'canvas', 1)
        ? withArgument(node, 2, call('Multiply', node.args[2]!, 0.8))
        : undefined

type Forms = (says: string, rewrite: Rewrite, more?: Partial<GraphSlip>) => GraphSlip[]

/** Makes one form of a slip for each list of modes. */
const formsFor =
    (...choices: GraphSlip['modes'][]): Forms =>
    (says, rewrite, more) =>
        choices.map((modes) => ({ says, modes, rewrite, ...more }))

const inPlay = formsFor(['play'])
const inWatch = formsFor(['watch'])
const inPreview = formsFor(['preview'])
const inEither = formsFor(['play'], ['watch'])
const inBoth = formsFor(['play', 'watch'])

const notes = { sites: 'notes' } as const
const all = { sites: 'all' } as const

/** Mistakes in what a compiled engine draws and sets up. */
export const sceneSlips = {
    replay: () => [
        inWatch('shows a replay as autoplay', readAs('environment', EnvironmentCell.isReplay, 0), {
            callbacks: /despawnTime|update|terminate/,
        }),
        inWatch('is drawn a fifth further from the middle', widen, notes),
        inWatch('spawns no particles', dropCalls(/^SpawnParticleEffect$/)),
        inPlay('exports nothing for the replay', dropCalls(/^(ExportValue|StreamSet)$/)),
    ],
    seek: () => [inWatch('never tests for a skip', readAs('update', UpdateCell.isSkip, 0))],
    loop: () => [
        inEither('never stops its looped sound', dropCalls(/^StopLooped/)),
        inEither('never destroys its looped effect', dropCalls(/^DestroyParticleEffect$/)),
        inEither('leaves its loops on at its end', dropCalls(/^(StopLooped|DestroyParticle)/), {
            callbacks: /terminate/,
        }),
    ],
    layout: () => [
        formsFor(['play'], ['watch'], ['play', 'watch'])(
            'lays out for 16:9 on every screen',
            readAs('environment', EnvironmentCell.aspect, 16 / 9),
            { trigger: { aspect: 4 / 3 } },
        ),
    ],
    preview: () => [
        inPreview('makes the canvas a fifth too short', shortenCanvas, all),
        inPreview('draws nothing', dropCalls(/^Draw$/), notes),
        inPreview("does not count towards the chart's length", dropWrites('levelData'), notes),
    ],
    z: () => [inEither('is drawn at z 0, as the stage is', drawWith(DrawArgument.z, 0))],
    'set-up': () => [
        inWatch('does not set its life', dropWrites('archetypeLife')),
        inWatch('does not set the score', dropWrites('levelScore'), all),
        inWatch('does not set its buckets', dropWrites('buckets')),
    ],
    invisible: () => [
        inBoth('draws nothing', dropCalls(/^Draw$/), notes),
        inBoth('is drawn with an alpha of 0', drawWith(DrawArgument.alpha, 0), notes),
    ],
    score: () => [inBoth('leaves the score multipliers unset', dropWrites('levelScore'), all)],
    'free-miss': () => [
        inPlay('gives a Miss no error', dropWrites('entityInput', InputCell.play.accuracy), {
            ...all,
            callbacks: /preprocess|initialize/,
        }),
    ],
} satisfies Partial<Record<Kind, GraphSlips>>
