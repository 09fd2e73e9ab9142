import type { Level } from '../content/level.ts'
import { sketchLevel, type ArchetypeSketch, type Expression } from '../vm/engine.fixture.ts'
import {
    all,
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
export type DanceNote = {
    is: keyof typeof kinds
    at: number
    /** How many seconds it lasts. */
    length?: number
    x?: number
    y?: number
    /** How far a hold swings across and up. For a spinner, `a` is its direction and `b` its radius. */
    a?: number
    b?: number
    /** The name of a slide's part, and refs to its other parts. */
    name?: string
    head?: string
    tail?: string
}

const imports = ['#BEAT', 'length', 'x', 'y', 'a', 'b', 'head', 'tail']
const data = (name: string): Expression => ['Get', 4001, imports.indexOf(name)]
const at = data('#BEAT')
const end: Expression = ['Add', at, data('length')]
const [x, y, a, b] = [data('x'), data('y'), data('a'), data('b')]

/** Cells of Entity Shared Memory. */
const memory = (cell: number) => ({
    get: ['Get', 4002, cell] as Expression,
    set: (value: Expression): Expression => ['Set', 4002, cell, value],
    add: (value: Expression): Expression => ['SetAdd', 4002, cell, value],
    of: (ref: string): Expression => ['GetShifted', 4102, cell, data(ref), 32],
})
const [finger, second, count] = [memory(0), memory(1), memory(2)]

const isAt = (spotX: Expression, spotY: Expression, reach = 0.15): Expression =>
    when(isNear(touch.x, spotX, reach), isNear(touch.y, spotY, reach))
const isTapAt = (spotX: Expression, reach?: number): Expression =>
    when(touch.started, isNear(touch.startTime, at, 0.04), isAt(spotX, y, reach))
const isHeldBy = (id: Expression): Expression => ['Equal', id, touch.id]
const after = (time: Expression, seconds = 0): Expression => [
    'Greater',
    now,
    ['Add', time, seconds],
]
const perfect = judge(at, at)

/** Where a hold is at a time. It swings once across, and rises and falls meanwhile. */
const placeAt = (time: Expression): [Expression, Expression] => {
    const angle: Expression = ['Multiply', ['UnlerpClamped', at, end, time], 2 * Math.PI]
    return [
        ['Add', x, ['Multiply', a, ['Sin', angle]]],
        ['Add', y, ['Multiply', b, ['Subtract', 1, ['Cos', angle]]]],
    ]
}
const [placeX, placeY] = placeAt(now)
const isOnHold = isAt(...placeAt(touch.time))

type Kind = {
    rule: Expression
    draw: Expression
    /** What happens in every frame. By default it is missed soon after its end. */
    update?: Expression
    /** The time that watch mode gives it, if not that of its beat. */
    watchTime?: Expression
}

const missedUnlessHeld = when(after(['If', finger.get, end, at], 0.25), despawn)

/** A hold that is lost as soon as its finger strays, and has to be let go on time. */
const strictHold = (draw: Expression): Kind => ({
    rule: all(
        when(['Not', finger.get], isTapAt(x), finger.set(touch.id)),
        when(isHeldBy(finger.get), [
            'If',
            isOnHold,
            when(touch.ended, judge(touch.time, end)),
            despawn,
        ]),
    ),
    draw,
    update: missedUnlessHeld,
})

const dots = Array.from({ length: 13 }, (_, i) => square(...placeAt(['Lerp', at, end, i / 12])))

const [fromX, fromY]: Expression[] = [
    ['Subtract', touch.x, x],
    ['Subtract', touch.y, y],
]
const radius: Expression = [
    'Power',
    ['Add', ['Multiply', fromX!, fromX!], ['Multiply', fromY!, fromY!]],
    0.5,
]
const turned: Expression = [
    'Arctan2',
    ['Subtract', ['Multiply', fromX!, touch.dy], ['Multiply', fromY!, touch.dx]],
    [
        'Add',
        ['Multiply', fromX!, ['Subtract', fromX!, touch.dx]],
        ['Multiply', fromY!, ['Subtract', fromY!, touch.dy]],
    ],
]

/** Takes one tap to the left of a note's middle by `gap`, and another as far to its right. */
const takesTwo = (gap: number, reach: number): Expression => [
    'Or',
    when(['Not', finger.get], isTapAt(['Subtract', x, gap], reach), finger.set(touch.id)),
    when(['Not', second.get], isTapAt(['Add', x, gap], reach), second.set(touch.id)),
]
const hasTwo = when(finger.get, second.get)
const twoFingerTap = (gap: number, reach: number, draw: Expression): Kind => ({
    rule: all(takesTwo(gap, reach), when(hasTwo, perfect)),
    draw,
})
const isEitherOf = (one: Expression, other: Expression): Expression => [
    'Or',
    isHeldBy(one),
    isHeldBy(other),
]
const pads = all(square(['Subtract', x, 0.6], y), square(x, y, 1, 0.5), square(['Add', x, 0.6], y))

const kinds = {
    tap: { rule: when(isTapAt(x), finger.set(touch.id), perfect), draw: square(x, y) },
    ball: strictHold(square(placeX, placeY)),
    /** Its whole path is dotted with the sprite of its ball. */
    dotted: strictHold(all(...dots, square(placeX, placeY))),
    /** Its ball is drawn only while it is held. */
    shy: strictHold(all(square(x, y), when(finger.get, square(placeX, placeY, 1)))),
    /** It is judged at its end, by the share of the time in which a finger was on it. */
    lenient: {
        rule: when(after(at), isOnHold, count.add(['Get', 1001, 1])),
        draw: square(placeX, placeY),
        update: when(after(end), [
            'If',
            ['Greater', count.get, ['Multiply', data('length'), 0.9]],
            perfect,
            despawn,
        ]),
        watchTime: end,
    },
    /** It is no note. It notices when the finger of its head strays, and its tail is lost then. */
    ribbon: {
        rule: when(isHeldBy(finger.of('head')), ['Not', isOnHold], count.set(1)),
        draw: when(after(at, -0.1), [
            'Draw',
            1,
            ['Subtract', placeX, 0.1],
            y,
            ['Subtract', x, 0.1],
            0.9,
            ['Add', x, 0.1],
            0.9,
            ['Add', placeX, 0.1],
            y,
            0,
            1,
        ]),
    },
    /** Its `tail` ref is to its ribbon. */
    ribbonEnd: {
        rule: when(isHeldBy(finger.of('head')), touch.ended, judge(touch.time, at)),
        draw: square(x, y),
        update: when(['Or', count.of('tail'), after(at, 0.15)], despawn),
    },
    /** It takes three turns a second in its own direction, on a ring. */
    spinner: {
        rule: when(
            after(at),
            isNear(radius, b, ['Multiply', b, 0.5]),
            count.add(['Multiply', turned, a]),
        ),
        draw: square(x, y),
        update: when(after(end), [
            'If',
            ['Greater', count.get, ['Multiply', data('length'), 6 * Math.PI]],
            perfect,
            despawn,
        ]),
    },
    double: twoFingerTap(0, 0.08, square(x, y)),
    /** It needs a second finger only if its `a` is set. */
    maybeDouble: {
        rule: all(takesTwo(0, 0.08), when(['If', a, hasTwo, finger.get], perfect)),
        draw: square(x, y),
    },
    pads: twoFingerTap(0.6, 0.1, pads),
    wide: twoFingerTap(0.6, 0.15, square(x, y, 0, 0.8)),
    doubleHold: {
        rule: all(
            takesTwo(0.6, 0.1),
            when(isEitherOf(finger.get, second.get), touch.ended, [
                'If',
                hasTwo,
                judge(touch.time, end),
                despawn,
            ]),
        ),
        draw: pads,
        update: when(after(['If', hasTwo, end, at], 0.15), despawn),
    },
    /** Both fingers of its head must be let go on it. */
    doubleEnd: {
        rule: when(isEitherOf(finger.of('head'), second.of('head')), touch.ended, [
            'If',
            isAt(x, y),
            when(['Equal', count.add(1), 2], judge(touch.time, at)),
            despawn,
        ]),
        draw: square(x, y),
    },
    /** Its two fingers must move towards each other. */
    pinch: {
        rule: all(
            takesTwo(0.6, 0.1),
            when(hasTwo, isHeldBy(finger.get), ['Greater', touch.dx, 0], count.set(1)),
            when(count.get, isHeldBy(second.get), ['Less', touch.dx, 0], perfect),
        ),
        draw: pads,
    },
} satisfies Record<string, Kind>

/** A level for an engine with holds that move, spinners, and notes for two fingers. */
export const danceOf = (notes: DanceNote[], { hasWatch = true } = {}): Level => {
    const archetypes = (of: (kind: Kind) => Partial<ArchetypeSketch>): ArchetypeSketch[] =>
        Object.entries(kinds).map(([name, kind]) => ({
            name,
            hasInput: name !== 'ribbon',
            imports,
            ...of(kind),
        }))
    const play = archetypes(({ rule, draw, update = when(after(end, 0.15), despawn) }) => ({
        touch: forEachTouch(rule),
        updateParallel: all(update, when(after(at, -0.5), draw)),
    }))
    const watch = archetypes(({ watchTime = at }) => ({ preprocess: ['Set', 4004, 0, watchTime] }))
    const used = (all: ArchetypeSketch[]) =>
        all.filter(({ name }) => notes.some(({ is }) => is === name))
    return sketchLevel({
        play: { archetypes: used(play) },
        ...(hasWatch && { watch: { archetypes: used(watch) } }),
        entities: notes.map(({ is, name, at: beat, ...rest }) => ({
            archetype: is,
            name,
            data: { '#BEAT': beat, y: -0.5, ...rest },
        })),
    })
}
