import { Text } from '@sonolus/core'
import { afterEach, expect, test, vi } from 'vitest'
import { withUnit, words } from './text.ts'

afterEach(() => void vi.useRealTimers())

test.each([
    ['#PERFECT', 'Perfect'],
    ['#SIMLINE_ALPHA', 'Simultaneous Line Opacity'],
    ['#TAP_HOLD', 'Tap and Hold'],
    ['#MILLISECOND_UNIT', 'ms'],
    ['#DAY_PAST:3', '3 d ago'],
    ['#NOTE:: #SPEED', 'Note: #SPEED'],
    ['#NOTE:##: #SPEED', 'Note #SPEED'],
    ['#PERCENTAGE_UNIT:$&', '$&%'],
    ['#EASY\r\nplain\n#HARD', 'Easy\nplain\nHard'],
    ['#COMPOSER:#SEPARATOR_COLON:Ann: Two', 'Composer: Ann: Two'],
    ['#LYRICIST:#SEPARATOR_SLASH:#ARRANGER', 'Lyricist / Arranger'],
    ['#PUBLISHED:#SEPARATOR_COLON:#DAY_PAST:42', 'Published: 42 d ago'],
    ['#EASY:#SEPARATOR_COMMA:#HARD:#SEPARATOR_AND:#PRO', 'Easy, Hard & Pro'],
    ['#PREFIX_LIST:One\n#PREFIX_QUOTE:##:#TWO', '- One\n> #TWO'],
    ['#LEVEL:#SEPARATOR_SPACE:#SURROUND_PARENTHESES:#EPILEPSY', 'Level (Epilepsy)'],
    ['#SURROUND_BRACKETS:#SURROUND_QUOTES_DOUBLE:{0}', '[“{0}”]'],
    ['#SEPARATOR_BRACKET_LEFT:#ICON:#SEPARATOR_BRACKET_RIGHT', '[Icon]'],
    ['#SORT_BY\n#BEAT_LINE\n#ICON_PLACEHOLDER', 'Sort by\nBeat Line\nIcon…'],
    ['#SEPARATOR_UNKNOWN:x', '#SEPARATOR_UNKNOWN:x'],
    ['#NOT_A_KEY:x', '#NOT_A_KEY:x'],
    ['##LOCALIZE:{"ja":"歌","en":"#LEVEL"}', 'Level'],
    ['##LOCALIZE:{"ja":"歌"}', '歌'],
    ['##LOCALIZE:{broken', '##LOCALIZE:{broken'],
    ['##TIME_RELATIVE:0', '2 hours ago'],
    ['##TIME_FULL:soon', '##TIME_FULL:soon'],
])('%j reads as %j', (text, expected) => {
    vi.setSystemTime(7_500_000)
    expect(words(text)).toBe(expected)
})

test('a full time shows its date', () => {
    expect(words(`##TIME_FULL:${new Date(2020, 4, 17, 12).getTime()}`)).toMatch(/^May 17, 2020/)
})

test('every standard key has words', () => {
    expect(Object.values(Text).filter((key) => !/^[^#_{]+$/.test(words(key)))).toEqual([])
})

test('keys nested without end do not overflow the stack', () => {
    expect(words('#ON:'.repeat(100_000))).toMatch(/^OnOn/)
})

test.each([
    [1.15, '#PERCENTAGE_UNIT', '115%'],
    [-20, '#MILLISECOND_UNIT', '-20 ms'],
    [3, 'lanes', '3 lanes'],
    [0.1 + 0.2, undefined, '0.3'],
])('%d with the unit %s reads as %s', (value, unit, expected) => {
    expect(withUnit(value, unit)).toBe(expected)
})
