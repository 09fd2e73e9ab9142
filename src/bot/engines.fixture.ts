import type { Level } from '../content/level.ts'
import { sketchLevel, type ArchetypeSketch, type Expression } from '../vm/engine.fixture.ts'
import {
    all,
    counter,
    despawn,
    forEachTouch,
    isNear,
    judge,
    now,
    square,
    touch,
    when,
} from './expressions.fixture.ts'

/** A note's data. At the default 60 BPM a beat is a second. */
export type NoteSketch = {
    is: keyof typeof rules
    at: number
    x?: number
    y?: number
    /** The end of a hold or a roll, the direction of a flick, or the index of a tail's head. */
    extra?: number
}

export type EngineSketch = {
    /** Where notes are drawn: where they are hit, in one place for all, or nowhere. */
    drawn?: 'in place' | 'aside' | 'never'
    /** The name under which notes get their time. */
    timeName?: string
    hasWatch?: boolean
    /** Half the side of a hit box. */
    reach?: number
}

const [at, x, y, extra] = [0, 1, 2, 3].map((cell): Expression => ['Get', 4001, cell]) as [
    Expression,
    Expression,
    Expression,
    Expression,
]

/** What a note remembers, in Entity Shared Memory: a finger's id, or a count. */
const kept: Expression = ['Get', 4002, 0]
const keep = (value: Expression): Expression => ['Set', 4002, 0, value]
const keptByHead: Expression = ['GetShifted', 4102, 0, extra, 32]

/** The first option mirrors the stage, and `x` is a share of half the screen's width. */
const screenX: Expression = ['Multiply', x, ['Get', 1000, 1], ['If', ['Get', 2002, 0], -1, 1]]
const reach: Expression = ['Get', 3000, 0]
const inputOffset: Expression = ['Get', 1000, 3]
const isInside = when(isNear(touch.x, screenX, reach), isNear(touch.y, y, reach))
const isDue = isNear(now, ['Add', at, inputOffset], 0.15)
const isFresh = when(touch.started, isInside, ['NotEqual', ['Get', 2000, counter], touch.id])
const takeTap = when(isDue, isFresh, ['Set', 2000, counter, touch.id])
const isKept: Expression = ['Equal', kept, touch.id]

/** What each kind of note does with each touch. */
const rules = {
    tap: when(takeTap, keep(touch.id), judge(touch.startTime, at)),
    drag: when(['GreaterOr', now, at], isInside, judge(now, at)),
    flick: all(
        when(['Not', kept], takeTap, keep(touch.id)),
        when(
            isKept,
            ['Greater', touch.speed, 2],
            ['Greater', ['Cos', ['Subtract', touch.angle, extra]], 0.9],
            judge(touch.startTime, at),
        ),
    ),
    tail: when(['Equal', keptByHead, touch.id], touch.ended, [
        'If',
        isInside,
        judge(touch.time, at),
        despawn,
    ]),
    hold: all(
        when(['Not', kept], takeTap, keep(touch.id)),
        when(isKept, touch.ended, judge(touch.time, extra)),
    ),
    roll: when(
        ['Greater', now, ['Subtract', at, 0.05]],
        isFresh,
        keep(['Add', kept, 1]),
        ['Equal', kept, 8],
        judge(at, at),
    ),
    mine: when(isNear(now, at, 0.05), isInside, despawn),
    broken: when(takeTap, ['While', 1, 0]),
    deaf: 0,
} satisfies Record<string, Expression>

/** A level for an engine whose notes can be anywhere on the screen. */
export const levelOf = (
    notes: NoteSketch[],
    { drawn = 'in place', timeName = '#BEAT', hasWatch = true, reach = 0.15 }: EngineSketch = {},
): Level => {
    const imports = [timeName, 'x', 'y', 'extra']
    const draw = { 'in place': square(screenX, y), aside: square(0, 0.8), never: 0 }[drawn]
    const play = Object.entries(rules).map(([name, rule]): ArchetypeSketch => {
        const last: Expression = name === 'hold' || name === 'roll' ? ['If', kept, extra, at] : at
        const expire = name === 'mine' ? judge(at, at) : despawn
        return {
            name,
            hasInput: true,
            imports,
            touch: forEachTouch(rule),
            updateParallel: [
                'If',
                ['Greater', now, ['Add', last, 0.15, inputOffset]],
                expire,
                when(['Not', ['Get', 2002, 1]], draw),
            ],
        }
    })
    const watch = play.map(({ name }): ArchetypeSketch => ({
        name,
        hasInput: true,
        imports,
        preprocess: ['Set', 4004, 0, at],
    }))
    return sketchLevel({
        play: { archetypes: play },
        ...(hasWatch && { watch: { archetypes: watch } }),
        options: ['#MIRROR', '#HIDDEN'].map((name) => ({ name, type: 'toggle', def: 0 })),
        rom: [reach],
        entities: notes.map((note) => ({
            archetype: note.is,
            data: {
                [timeName]: note.at,
                x: note.x ?? 0,
                y: note.y ?? -0.5,
                extra: note.extra ?? 0,
            },
        })),
    })
}
