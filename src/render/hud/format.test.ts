import { expect, test } from 'vitest'
import { formatPrint } from './format.ts'

test.each([
    [120, 0, -1, '120'],
    [Math.fround(174.3), 20, -1, '174.3'],
    [0, 30, -1, '0'],
    [2.5, 31, 2, '2.50'],
    [-0.001, 0, 1, '0.0'],
    [1_000_000, 11, 0, '1000000'],
    [100, 32, 0, '100'],
    [0.125, 1, -1, '12.5%'],
    [1, 1, 0, '100%'],
    [-1.5, 21, -1, '-1.5x'],
    [60, 10, -1, '1:00'],
    [70, 10, 0, '1:10'],
    [59.999, 10, 1, '0:59.9'],
    [Math.fround(60.7), 10, 1, '1:00.7'],
    [-65.25, 10, -1, '-1:05.25'],
    [1, 99, 1e9, '1.000000'],
    [NaN, 0, 0, '?'],
])('%d in format %d with %d places prints as %s', (value, format, places, text) => {
    expect(formatPrint(value, format, places)).toBe(text)
})
