import type { Level, Option } from '../../content/level.ts'
import { sketchLevel, type Expression } from '../../vm/engine.fixture.ts'

// An engine with one of each kind of output, and a knob for each. fixtures/v2.baseline.zip was saved
// from it, so with no knob turned it must go on doing what it does.

const time: Expression = ['Get', 1001, 0]
const beat: Expression = ['Get', 4001, 0]
const when = (test: Expression, ...body: Expression[]): Expression => {
    return ['If', test, ['Execute', ...body], 0]
}

const quad = (x: Expression, y: Expression, size: Expression): Expression[] =>
    [-1, -1, -1, 1, 1, 1, 1, -1].map((side, i) => ['Add', i % 2 ? y : x, ['Multiply', side, size]])

const options: Option[] = [
    ...['#MIRROR', '#EFFECT', '#SIMLINE'].map((name): Option => {
        return { name, type: 'toggle', def: name === '#MIRROR' ? 0 : 1 }
    }),
    { name: '#NOTE_SIZE', type: 'slider', def: 1, min: 0.5, max: 2, step: 0.1 },
]

const plain = {
    sprite: 0 as Expression,
    /** It is drawn in place of `sprite` where the skin has sprite 2. */
    customSprite: 2,
    noteSize: 0.1,
    /** How far the hit box reaches to each side. */
    reach: 0.3,
    goodWindow: 0.15,
    clip: 0 as Expression,
    missClip: 1,
    autoplayDelay: 0,
    /** How long the stage's looped sound lasts. */
    loopSeconds: 0.5,
    effect: 0,
    effectSeconds: 0.25,
    haptic: 0,
    exportScale: 1,
    streamValue: 5,
    greatScore: 0.7,
    missLife: -100,
    menuWidth: 0.2,
    backgroundLeft: -2,
    watchMirrors: 1,
    /** A replay moves a note by this many times its export. */
    replayShift: 1,
    /** The size that the stage has in the frame of a seek. */
    sizeAfterSeek: 0.5,
    canvasSize: 4,
    printScale: 1,
    iconSize: 0.2,
    instruction: 0,
    /** Is added to the y of a note in play. */
    drift: 0 as Expression,
}

export type Knobs = typeof plain

const playSketch = (knobs: Knobs, x: Expression, draw: (y?: Expression) => Expression) => {
    const error: Expression = ['Subtract', ['Get', 1002, 4], beat]
    const isOnNote: Expression = ['Less', ['Abs', ['Subtract', ['Get', 1002, 5], x]], knobs.reach]
    const despawn: Expression = ['Set', 4004, 0, 1]
    const loop: Expression = ['PlayLoopedScheduled', 1, 0]
    const stage: Expression = [
        'Execute',
        ['Set', 2004, 0, 1],
        ['Set', 2004, 1, knobs.greatScore],
        ['Set', 5000, 7, knobs.missLife],
        ['Set', 1006, 4, knobs.menuWidth],
        ['Set', 1005, 0, knobs.backgroundLeft],
        ['StopLoopedScheduled', loop, knobs.loopSeconds],
    ]
    const touch = when(
        ['And', ['Get', 1002, 1], isOnNote, ['Less', ['Abs', error], knobs.goodWindow]],
        ['Set', 4005, 0, ['JudgeSimple', error, 0, 0.04, 0.08, 1]],
        ['Set', 4005, 1, error],
        ['Set', 4005, 4, knobs.haptic],
        ['ExportValue', 0, ['Multiply', error, knobs.exportScale]],
        ['StreamSet', 3, beat, knobs.streamValue],
        when(['Get', 2002, 1], ['Play', knobs.clip, 0.02]),
        ['SpawnParticleEffect', knobs.effect, ...quad(x, 0, 0.2), knobs.effectSeconds, 0],
        despawn,
    )
    const miss = when(['Greater', time, ['Add', beat, 0.21]], ['Play', knobs.missClip, 0], despawn)
    const updateParallel: Expression = ['Execute', draw(knobs.drift), miss]
    const note = { name: 'Note', hasInput: true, imports: ['#BEAT'], exports: ['error'] }
    return {
        archetypes: [
            { name: 'Stage', preprocess: stage },
            { ...note, touch, updateParallel },
        ],
    }
}

export const knobLevel = (changes: Partial<Knobs> = {}): Level => {
    const knobs = { ...plain, ...changes }
    const xOf = (mirrors: number): Expression => [
        'If',
        ['And', mirrors, ['Get', 2002, 0]],
        -0.5,
        0.5,
    ]
    const sprite: Expression = ['If', ['HasSkinSprite', 2], knobs.customSprite, knobs.sprite]
    const drawAt =
        (x: Expression) =>
        (drift: Expression = 0): Expression => {
            const y: Expression = ['Add', ['Subtract', beat, time], drift]
            const size: Expression = ['Multiply', knobs.noteSize, ['Get', 2002, 3]]
            return ['Draw', sprite, ...quad(x, y, size), beat, 1]
        }
    const shift: Expression = ['Multiply', ['Get', 4001, 1], knobs.replayShift]
    const stageSize: Expression = [
        'If',
        ['And', ['Get', 1001, 3], ['Greater', time, -1]],
        knobs.sizeAfterSeek,
        0.5,
    ]
    const printed: Expression = ['Multiply', ['Get', 4000, 0], knobs.printScale]
    return sketchLevel({
        options,
        entities: [
            'Stage',
            ...[0.5, 1].map((at) => ({ archetype: 'Note', data: { '#BEAT': at } })),
        ],
        play: playSketch(knobs, xOf(1), drawAt(xOf(1))),
        watch: {
            updateSpawn: time,
            archetypes: [
                {
                    name: 'Stage',
                    spawnTime: -10,
                    despawnTime: 10,
                    updateParallel: ['Draw', 1, ...quad(0, 0, stageSize), -1, 1],
                },
                {
                    name: 'Note',
                    hasInput: true,
                    imports: ['#BEAT', 'error'],
                    preprocess: [
                        'Execute',
                        ['Set', 4004, 0, beat],
                        ['PlayScheduled', 0, ['Add', beat, knobs.autoplayDelay], 0],
                    ],
                    spawnTime: -10,
                    despawnTime: beat,
                    updateParallel: drawAt(xOf(knobs.watchMirrors))(shift),
                },
            ],
        },
        preview: {
            archetypes: [
                { name: 'Stage', preprocess: ['Set', 1001, 1, knobs.canvasSize] },
                {
                    name: 'Note',
                    imports: ['#BEAT'],
                    render: ['Print', printed, 0, 2, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0, 0],
                },
            ],
        },
        tutorial: {
            update: [
                'Execute',
                ['Paint', 0, 0, 0, knobs.iconSize, 0, 0, 1],
                ['Set', 2002, 0, knobs.instruction],
            ],
        },
    })
}
