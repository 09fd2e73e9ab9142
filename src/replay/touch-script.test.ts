import { expect, test } from 'vitest'
import { formatTouchScript, parseTouchScript, scriptReader } from './touch-script.ts'

const touch = (...points) => ({ points: points.map(([t, x, y = 0]) => ({ t, x, y })) })
const script = { version: 1, touches: [touch([1.25, 0], [2.25, 4], [2.5, 4, 1]), touch([0.5, -1])] }
const parse = (value) => parseTouchScript(Buffer.from(JSON.stringify(value)), 'play.json')

test('fingers count in order of landing, move in straight lines, and end once', () => {
    const fingersAt = scriptReader(script)
    const frames = [0, 1, 2, 3, 4].map((time) =>
        fingersAt(time).map(({ id, st, t, sx, x, y, ended }) => ({ id, st, t, sx, x, y, ended })),
    )
    expect(frames).toEqual([
        [],
        [{ id: 1, st: 0.5, t: 0.5, sx: -1, x: -1, y: 0, ended: true }],
        [{ id: 2, st: 1.25, t: 2, sx: 0, x: 3, y: 0, ended: false }],
        [{ id: 2, st: 1.25, t: 2.5, sx: 0, x: 4, y: 1, ended: true }],
        [],
    ])
})

test('a script reads the same with a byte-order mark, in UTF-16 and with CRLF', () => {
    const text = `\ufeff${formatTouchScript(script).replaceAll('\n', '\r\n')}`
    for (const encoding of ['utf8', 'utf16le'])
        expect(parseTouchScript(Buffer.from(text, encoding), 'play.json')).toEqual(script)
})

test.each([
    [{ version: 3, touches: [] }, 'play.json: version is not 1 or 2'],
    [{ version: 1, touches: [touch()] }, 'play.json: touches[0].points needs at least one point'],
    [
        { version: 1, touches: [touch([2, 0], [1, 0])] },
        'play.json: touches[0].points must not go back in time',
    ],
    [
        { version: 1, touches: [touch([1, 'left'])] },
        'play.json: touches[0].points[0].x should be a number',
    ],
])('a bad script is refused with the place: %j', (value, message) => {
    expect(() => parse(value)).toThrow(message)
})
