import type { Expression } from '../vm/engine.fixture.ts'

export const now: Expression = ['Get', 1001, 0]
export const counter: Expression = ['Get', 10000, 0]
const touchCell = (cell: number): Expression => ['GetShifted', 1002, cell, counter, 15]
export const touch = {
    id: touchCell(0),
    started: touchCell(1),
    ended: touchCell(2),
    time: touchCell(3),
    startTime: touchCell(4),
    x: touchCell(5),
    y: touchCell(6),
    dx: touchCell(9),
    dy: touchCell(10),
    speed: touchCell(13),
    angle: touchCell(14),
}

export const when = (...parts: Expression[]): Expression => ['And', ...parts]
export const all = (...parts: Expression[]): Expression => ['Execute', ...parts]
export const isNear = (a: Expression, b: Expression, gap: Expression): Expression => [
    'Less',
    ['Abs', ['Subtract', a, b]],
    gap,
]
export const despawn: Expression = ['Set', 4004, 0, 1]

export const judge = (time: Expression, target: Expression): Expression =>
    all(
        ['Set', 4005, 0, ['JudgeSimple', time, target, 0.045, 0.1, 0.15]],
        ['Set', 4005, 1, ['Subtract', time, target]],
        despawn,
    )

/** Runs a rule for each touch, until the entity despawns. */
export const forEachTouch = (rule: Expression): Expression =>
    all(
        ['Set', 10000, 0, 0],
        [
            'While',
            when(['Less', counter, ['Get', 1001, 3]], ['Not', ['Get', 4004, 0]]),
            all(rule, ['SetAdd', 10000, 0, 1]),
        ],
    )

export const square = (
    centreX: Expression,
    centreY: Expression,
    sprite = 0,
    halfWidth = 0.1,
): Expression => {
    const corner = (dx: number, dy: number): Expression[] => [
        ['Add', centreX, dx],
        ['Add', centreY, dy],
    ]
    return [
        'Draw',
        sprite,
        ...corner(-halfWidth, -0.1),
        ...corner(-halfWidth, 0.1),
        ...corner(halfWidth, 0.1),
        ...corner(halfWidth, -0.1),
        0,
        1,
    ]
}
