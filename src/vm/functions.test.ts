import { RuntimeFunction } from '@sonolus/core'
import { describe, expect, test } from 'vitest'
import { backendNames } from './backend.ts'
import { evaluate, LevelMemory as M, opaque, Rom, Temporary } from './evaluate.fixture.ts'
import { functions } from './functions.ts'

// Expected values are worked out from the specification's definitions.
const { PI, E, SQRT1_2, LN2 } = Math
const windows = [-0.25, 0.125, -0.5, 0.25, -1, 0.5]
const bump = ['IncrementPost', M, 9]

const arithmetic = [
    [['Add', 1, 2, 3.5], 6.5],
    [['Add', 16777216, 1, 1], 16777216],
    [['Add'], 0],
    [['Subtract', 10, 3, 2], 5],
    [['Multiply', 2, 3, -4], -24],
    [['Divide', 24, 4, 3], 2],
    [['Divide', 1, 0], Infinity],
    [['Divide', 0, 0], NaN],
    [['Power', 2, 3, 2], 64],
    [['Power', 4, -0.5], 0.5],
    [['Mod', -7, 3], 2],
    [['Mod', 7, -3], -2],
    [['Mod', 17, 10, 4], 3],
    [['Mod', -6, 3], 0],
    [['Mod', 1, 0], NaN],
    [['Rem', -7, 3], -1],
    [['Rem', 7, -3], 1],
    [['Rem', 5.5, 2], 1.5],
    [['Rem', 2 ** 100, 3], 1],
    [['Rem', 5, Infinity], 5],
    [['Abs', -2], 2],
    [['Negate', 2], -2],
    [['Sign', -3], -1],
    [['Sign', 0.1], 1],
    [['Sign', 0], 0],
    [['Sign', NaN], NaN],
    [['Floor', -1.5], -2],
    [['Ceil', -1.5], -1],
    [['Trunc', -1.75], -1],
    [['Frac', -0.25], 0.75],
    [['Round', 0.5], 0],
    [['Round', 1.5], 2],
    [['Round', 2.5], 2],
    [['Round', -2.5], -2],
    [['Round', -3.5], -4],
    [['Round', 2.6], 3],
    [['Min', 1, -2], -2],
    [['Max', 1, -2], 1],
    [['Clamp', 5, 0, 2], 2],
    [['Clamp', -5, 0, 2], 0],
    [['Clamp', 1, 0, 2], 1],
    [['Clamp', 5, 3, 2], 3],
    [['Log', E * E], 2],
    [['Sin', PI / 6], 0.5],
    [['Cos', PI / 3], 0.5],
    [['Tan', PI / 4], 1],
    [['Sinh', LN2], 0.75],
    [['Cosh', LN2], 1.25],
    [['Tanh', LN2], 0.6],
    [['Arcsin', 0.5], PI / 6],
    [['Arccos', 0.5], PI / 3],
    [['Arctan', 1], PI / 4],
    [['Arctan2', 1, -1], (3 * PI) / 4],
    [['Degree', PI / 32], 5.625],
    [['Radian', 90], PI / 2],
    [['Equal', 1, 1], 1],
    [['Equal', NaN, NaN], 0],
    [['NotEqual', 1, 2], 1],
    [['NotEqual', 2, 2], 0],
    [['Less', 1, 2], 1],
    [['Less', 2, 2], 0],
    [['LessOr', 2, 2], 1],
    [['LessOr', 3, 2], 0],
    [['Greater', 3, 2], 1],
    [['Greater', 2, 2], 0],
    [['GreaterOr', 2, 2], 1],
    [['GreaterOr', 1, 2], 0],
    [['Not', 0], 1],
    [['Not', -2], 0],
    [['Not', NaN], 0],
    [['Lerp', 2, 6, 1.5], 8],
    [['LerpClamped', 2, 6, 1.5], 6],
    [['LerpClamped', 2, 6, -1], 2],
    [['Unlerp', 2, 6, 8], 1.5],
    [['Unlerp', 2, 2, 3], Infinity],
    [['UnlerpClamped', 2, 6, 8], 1],
    [['UnlerpClamped', 2, 2, 2], 1],
    [['Remap', 0, 4, 10, 30, 5], 35],
    [['RemapClamped', 0, 4, 30, 10, 5], 10],
    [['RemapClamped', 0, 4, 10, 30, 1], 15],
    [['Judge', 1.125, 1, ...windows], 1],
    [['Judge', 0.75, 1, ...windows], 1],
    [['Judge', 1.25, 1, ...windows], 2],
    [['Judge', 0, 1, ...windows], 3],
    [['Judge', 1.75, 1, ...windows], 0],
    [['JudgeSimple', 0.75, 1, 0.25, 0.5, 1], 1],
    [['JudgeSimple', 0.5, 1, 0.25, 0.5, 1], 2],
    [['JudgeSimple', 2, 1, 0.25, 0.5, 1], 3],
    [['JudgeSimple', 3, 1, 0.25, 0.5, 1], 0],
]

/** Each in-curve at one half; the other directions follow from it at the quarters. */
const halves = {
    Sine: 1 - SQRT1_2,
    Quad: 1 / 4,
    Cubic: 1 / 8,
    Quart: 1 / 16,
    Quint: 1 / 32,
    Expo: 1 / 32,
    Circ: 1 - Math.sqrt(3) / 2,
    Back: -0.0876975,
    Elastic: -1 / 64,
}

const easing = Object.entries(halves).flatMap(([curve, half]) => [
    [[`EaseIn${curve}`, 0.5], half],
    [[`EaseOut${curve}`, 0.5], 1 - half],
    [[`EaseInOut${curve}`, 0.25], half / 2],
    [[`EaseInOut${curve}`, 0.75], 1 - half / 2],
    [[`EaseOutIn${curve}`, 0.25], (1 - half) / 2],
    [[`EaseOutIn${curve}`, 0.75], (1 + half) / 2],
    ...['In', 'Out', 'InOut', 'OutIn'].flatMap((way) => [
        [[`Ease${way}${curve}`, -3], 0],
        [[`Ease${way}${curve}`, 3], 1],
    ]),
])

/** How often `bump` ran in an expression. */
const runs = (expression) => ['Execute', ['Set', M, 9, 0], expression, ['Get', M, 9]]

const control = [
    [['Execute', 1, 2], 2],
    [['Execute0', 1, 2], 0],
    [runs(['Execute0', bump, bump]), 2],
    [['And', 1, 2], 2],
    [['And', 1, 0, 3], 0],
    [runs(['And', 0, bump]), 0],
    [['And', NaN, 4], 4],
    [['Or', 0, 2, 3], 2],
    [['Or', 0, 0], 0],
    [runs(['Or', 1, bump]), 0],
    [['If', NaN, 1, 2], 1],
    [['If', 0, 1, 2], 2],
    [runs(['If', 1, 0, bump]), 0],
    [['Switch', 2.5, 1, 10, 2.5, 20, 2.5, 30], 20],
    [['Switch', 9, 1, 10], 0],
    [runs(['Switch', 1, 1, 0, bump, 0]), 0],
    [['SwitchWithDefault', 9, 1, 10, 77], 77],
    [['SwitchWithDefault', 1, 1, 10, 77], 10],
    [['SwitchInteger', 1, 10, 20], 20],
    [['SwitchInteger', 0.5, 10, 20], 0],
    [['SwitchInteger', 2, 10, 20], 0],
    ...[-1, 1.5, NaN, 2].map((key) => [['SwitchIntegerWithDefault', key, 10, 20, 77], 77]),
    [['SwitchIntegerWithDefault', 0, 10, 20, 77], 10],
    [runs(['While', ['Less', ['Get', M, 9], 5], bump]), 5],
    [['While', 0, 1], 0],
    [runs(['DoWhile', bump, 0]), 1],
    [['DoWhile', 3, 0], 0],
    [['JumpLoop', 2.9, 99, 3, 42], 42],
    [['JumpLoop', 7, 42], 0],
    [['JumpLoop', NaN, 42], 0],
    [runs(['JumpLoop', 1, ['If', ['Less', bump, 4], 0, 2], 0]), 4],
    [['Block', 3], 3],
    [['Block', ['Add', 1, ['Break', 1, 5]]], 5],
    [['Block', ['Add', 1, ['Block', ['Break', 1, 5]]]], 6],
    [['Block', ['Add', 1, ['Block', ['Break', 2, 5]]]], 5],
    [['Block', ['While', 1, ['Break', 1, 8]]], 8],
    [runs(['Block', ['Execute', ['Break', 1, 0], bump]]), 0],
]

/** Cell 7 holds 11, and cells 0 and 1 point at cell 5. Each gives the result, then the cell. */
const updates = {
    Get: [[], 11, 11],
    Set: [[4], 4, 4],
    SetAdd: [[4], 15, 15],
    SetSubtract: [[4], 7, 7],
    SetMultiply: [[4], 44, 44],
    SetDivide: [[4], 2.75, 2.75],
    SetMod: [[-4], -1, -1],
    SetRem: [[-4], 3, 3],
    SetPower: [[2], 121, 121],
    IncrementPre: [[], 11, 12],
    IncrementPost: [[], 12, 12],
    DecrementPre: [[], 11, 10],
    DecrementPost: [[], 10, 10],
}
const addresses = { '': [M, 7], Pointed: [M, 0, 2], Shifted: [M, 1, 2, 3] }
const arrange = ['Execute', ['Set', M, 0, M], ['Set', M, 1, 5], ['Set', M, 7, 11]]

const access = [
    ...Object.entries(updates).flatMap(([name, [operand, result, cell]]) =>
        Object.entries(addresses).flatMap(([suffix, address]) => [
            [['Execute', arrange, [name + suffix, ...address, ...operand]], result],
            [['Get', M, 7], cell],
        ]),
    ),
    [['Execute', arrange, ['SetAdd', M, 7, ['Set', M, 7, 1]]], 2],
    [['Execute', arrange, ['Get', M + 0.5, 7.9]], 11],
    ...[
        [M, -1],
        [M, 4096],
        [M, NaN],
        [M, 1e30],
        [1234, 0],
        [NaN, 0],
        [Rom, 2],
    ].flatMap((address) => [
        [['Set', ...address, 3], 3],
        [['Get', ...address], 0],
    ]),
    [['Get', Rom, 0], NaN],
    [['Execute', ['Set', Rom, 1, 3], ['Get', Rom, 1]], -Infinity],
    [['Execute', arrange, ['Copy', M, 0, M, 1, 2]], 0],
    [['Get', M, 1], M],
    [['Get', M, 2], 5],
    [['Execute', ['Copy', M, 1, Temporary, 4095, 1e9], ['Get', Temporary, 4095]], M],
]

const stack = [
    [['StackInit'], 0],
    [['StackGetPointer'], 4096],
    [['StackPush', 7], 4095],
    [['Get', Temporary, 4095], 7],
    [['StackEnter', 2], 0],
    [['StackGetFramePointer'], 4094],
    [['StackGetPointer'], 4092],
    [['StackSet', 1, 8], 8],
    [['StackGetFrame', -1], 8],
    [['StackSetFrame', -2, 9], 9],
    [['StackGet', 0], 9],
    [['StackLeave'], 0],
    [['StackGetFramePointer'], 4096],
    [['StackPop'], 7],
    [['StackGrow', 6], 4090],
    [['StackSetPointer', 100], 100],
    [['StackGetPointer'], 100],
    [['StackSetFramePointer', 200], 200],
    [['StackGetFramePointer'], 200],
]

// 120 BPM, then 60 from beat 4 (2 s); time runs twice as fast from beat 5 (3 s) and backwards from 6.
const entities = [
    { archetype: '#BPM_CHANGE', data: { '#BEAT': 4, '#BPM': 999 } },
    { archetype: '#BPM_CHANGE', data: { '#BEAT': 0, '#BPM': 120 } },
    { archetype: '#BPM_CHANGE', data: { '#BEAT': 4, '#BPM': 60 } },
    { archetype: '#TIMESCALE_CHANGE', data: { '#BEAT': 5, '#TIMESCALE': 2 } },
    { archetype: '#TIMESCALE_CHANGE', data: { '#BEAT': 6, '#TIMESCALE': -1 } },
]

const level = [
    [['BeatToTime', -2], -1],
    [['BeatToTime', 3], 1.5],
    [['BeatToTime', 6], 4],
    [['BeatToBPM', 3.9], 120],
    [['BeatToBPM', 4], 60],
    [['BeatToStartingBeat', 9], 4],
    [['BeatToStartingTime', 9], 2],
    [['TimeToScaledTime', -1], -1],
    [['TimeToScaledTime', 3.5], 4],
    [['TimeToScaledTime', 6], 3],
    [['TimeToTimeScale', 1], 1],
    [['TimeToTimeScale', 3], 2],
    [['TimeToStartingTime', 6], 4],
    [['TimeToStartingScaledTime', 6], 5],
    ...['HasSkinSprite', 'HasEffectClip', 'HasParticleEffect'].flatMap((name) => [
        [[name, 1], 1],
        [[name, 2], 0],
        [[name, 9], 0],
    ]),
    [['StreamGetValue', -3.5, 1], 0],
    [['StreamSet', -3.5, 4, 0], 0],
    [['StreamSet', -3.5, 2, 10], 0],
    [['StreamSet', -3.5, 4, 30], 0],
    [['StreamGetValue', -3.5, 0], 10],
    [['StreamGetValue', -3.5, 2.5], 15],
    [['StreamGetValue', -3.5, 9], 30],
    [['StreamGetValue', -3, 2], 0],
    [['StreamHas', -3.5, 2], 1],
    [['StreamHas', -3.5, 3], 0],
    [['StreamGetNextKey', -3.5, 2], 4],
    [['StreamGetNextKey', -3.5, 5], 5],
    [['StreamGetPreviousKey', -3.5, 4], 2],
    [['StreamGetPreviousKey', -3.5, 1], 1],
]

const groups = { arithmetic, easing, control, access, stack, level }

/** Those whose effects `effects.test.ts` and the tests of each mode look at. */
const effects = [
    'AddLifeScheduled',
    'DebugLog',
    'DebugPause',
    'DestroyParticleEffect',
    'Draw',
    'DrawCurvedB',
    'DrawCurvedBT',
    'DrawCurvedL',
    'DrawCurvedLR',
    'DrawCurvedR',
    'DrawCurvedT',
    'ExportValue',
    'MoveParticleEffect',
    'Paint',
    'Play',
    'PlayLooped',
    'PlayLoopedScheduled',
    'PlayScheduled',
    'Print',
    'Random',
    'RandomInteger',
    'Spawn',
    'SpawnParticleEffect',
    'StopLooped',
    'StopLoopedScheduled',
]

test('the table holds exactly the functions of @sonolus/core', () => {
    expect(Object.keys(functions).toSorted()).toEqual(Object.keys(RuntimeFunction).toSorted())
    expect(Object.keys(functions)).toHaveLength(191)
})

test('every function has a case', () => {
    const named = new Set([...Object.values(groups).flat(Infinity), ...effects])
    expect(Object.keys(functions).filter((name) => !named.has(name))).toEqual([])
})

describe.each(backendNames)('on %s', (backend) => {
    describe.each([
        ['constant', (expression) => expression],
        ['computed', opaque],
    ])('with %s arguments', (_, disguise) => {
        test.each(Object.entries(groups))('%s', async (_name, cases) => {
            const expressions = cases.map(([expression]) => disguise(expression))
            const { values } = await evaluate(backend, expressions, {
                entities,
                rom: [NaN, -Infinity],
            })
            const label = (i) => JSON.stringify(cases[i][0])
            expect(values.map((value, i) => [label(i), value])).toEqual(
                cases.map(([, expected], i) => [
                    label(i),
                    Number.isFinite(expected) ? expect.closeTo(expected, 5) : expected,
                ]),
            )
        })
    })
})
