import { expect, test } from 'vitest'
import { box, sessionOf } from '../../../e2e/render-scenes.ts'
import { drawJudgment } from './judgment.ts'

/** What is drawn, and on which side of the anchor. Every word is 4 cap heights wide. */
const drawn = (style, placement, accuracy, judgment = 'great') => {
    const shown = []
    const show = (name, x, y) =>
        shown.push([name, ...[x, y].map((n) => Math.sign(Math.round(n * 100)) + 0)])
    const pen = {
        enter: () => true,
        panel: () => {},
        ink: () => pen,
        wordWidth: () => 4,
        word: (word, left, y, height) => show(word, left + 2 * height, y),
        icon: (icon, x, y, _, turns) => show(`${icon} ${turns}`, x, y),
    }
    const session = sessionOf({
        hud: { judgment: box() },
        ui: { judgmentErrorStyle: style, judgmentErrorPlacement: placement },
        frame: { standing: { last: { judgment, accuracy, time: 0 } } },
    })
    drawJudgment(pen, session, session.frame)
    return shown
}

test.each([
    ['late', 'LATE', 'EARLY'],
    ['early', 'EARLY', 'LATE'],
    ['plus', 'plus 0', 'minus 0'],
    ['minus', 'minus 0', 'plus 0'],
    ['arrowUp', 'arrow 0', 'arrow 2'],
    ['arrowRight', 'arrow 3', 'arrow 1'],
    ['triangleDown', 'triangle 2', 'triangle 0'],
    ['triangleLeft', 'triangle 1', 'triangle 3'],
])('the style %s shows %s when late and %s when early', (style, late, early) => {
    expect([0.05, -0.05].map((error) => drawn(style, 'top', error)[1][0])).toEqual([late, early])
})

test.each([
    ['left', [-1, 0], [-1, 0]],
    ['right', [1, 0], [1, 0]],
    ['leftRight', [1, 0], [-1, 0]],
    ['top', [0, 1], [0, 1]],
    ['bottom', [0, -1], [0, -1]],
    ['topBottom', [0, -1], [0, 1]],
    ['center', [0, 0], [0, 0]],
])('the placement %s is at %j when late and %j when early', (placement, late, early) => {
    expect([0.05, -0.05].map((error) => drawn('late', placement, error).at(-1).slice(1))).toEqual([
        late,
        early,
    ])
})

test('no error shows below the minimum, on a miss, or with the style none', () => {
    expect(drawn('late', 'top', 0.019)).toEqual([['GREAT', 0, 0]])
    expect(drawn('late', 'center', 0.2, 'miss')).toEqual([['MISS', 0, 0]])
    expect(drawn('none', 'center', 0.05)).toEqual([['GREAT', 0, 0]])
})
