import type { KeyLayout } from '../../input/key-layout.ts'

export const emptyLayout: KeyLayout = {
    version: 1,
    aspect: 16 / 9,
    keys: [],
    flicks: [],
    slideReach: 0,
}

export const laneKeys = ['FJ', 'DFJK', 'DF JK', 'SDFJKL', 'SDF JKL', 'ASDFJKL;']

const codeOf = (letter: string): string =>
    ({ ' ': 'Space', ';': 'Semicolon' })[letter] ?? `Key${letter}`

/** Makes a starting layout, with an evenly spaced row of keys near the bottom of the screen. */
export const rowLayout = (letters: string): KeyLayout => {
    const gap = 2.4 / letters.length
    const keys = [...letters].map((letter, index) => ({
        codes: [codeOf(letter)],
        x: (index - (letters.length - 1) / 2) * gap,
        y: -0.6,
    }))
    return {
        ...emptyLayout,
        keys,
        flicks: [{ codes: ['KeyE', 'KeyI'], angle: 90 }],
        slideReach: +(gap * 1.25).toFixed(2),
    }
}

export const unbind = (layout: KeyLayout, code: string): KeyLayout => {
    const without = <T extends { codes: string[] }>(rows: T[]): T[] =>
        rows.map((row) => ({ ...row, codes: row.codes.filter((other) => other !== code) }))
    return { ...layout, keys: without(layout.keys), flicks: without(layout.flicks) }
}

export type RowRef = { list: 'keys' | 'flicks'; index: number }

/** Binds a key, and unbinds it from wherever it was. An index past the end adds a row. */
export const bindCode = (layout: KeyLayout, { list, index }: RowRef, code: string): KeyLayout => {
    const next = unbind(layout, code)
    if (list === 'keys') next.keys[index] ??= { codes: [], x: 0, y: next.keys.at(-1)?.y ?? -0.6 }
    else next.flicks[index] ??= { codes: [], angle: 90 }
    next[list][index]?.codes.push(code)
    return next
}

export const removeRow = (layout: KeyLayout, { list, index }: RowRef): KeyLayout => ({
    ...layout,
    [list]: layout[list].toSpliced(index, 1),
})

const within = (value: number, reach: number): number =>
    +Math.min(reach, Math.max(-reach, value)).toFixed(3)

export const moveKey = (layout: KeyLayout, index: number, x: number, y: number): KeyLayout => ({
    ...layout,
    keys: layout.keys.map((key, at) =>
        at === index ? { ...key, x: within(x, layout.aspect), y: within(y, 1) } : key,
    ),
})

export const turnFlick = (layout: KeyLayout, index: number, angle: number): KeyLayout => ({
    ...layout,
    flicks: layout.flicks.map((flick, at) => (at === index ? { ...flick, angle } : flick)),
})
