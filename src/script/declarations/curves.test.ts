import { expect, test } from 'vitest'
import { CurvedEdge, DrawCell, drawStride } from '../../runtime/frame.ts'
import { drawsOf, inCallback } from '../engine.fixture.ts'
import * as s from '../index.ts'

const skin = s.skin({ lane: s.StandardSprite.Lane, hold: s.StandardSprite.NoteConnectionGreen })
const quad = new s.Rect({ l: 1, r: 2, b: 3, t: 4 })
const [first, second] = [new s.Vec2(-0.5, 0.25), new s.Vec2(1.5, -0.75)]

test.each([
    ['L', CurvedEdge.left, [first], [0, 0]],
    ['R', CurvedEdge.right, [first], [0, 0]],
    ['B', CurvedEdge.bottom, [first], [0, 0]],
    ['T', CurvedEdge.top, [first], [0, 0]],
    ['LR', CurvedEdge.leftRight, [first, second], [1.5, -0.75]],
    ['BT', CurvedEdge.bottomTop, [first, second], [1.5, -0.75]],
])('drawCurved%s curves its own draw and no other', async (name, edge, controls, secondCells) => {
    const body = () => {
        skin.lane.draw(quad)
        skin.hold[`drawCurved${name}`](quad, ...controls, 8, [5, 6], 0.5)
        skin.hold[`drawCurved${name}`](quad, ...controls, 2.9)
    }
    const { frame } = await inCallback('updateParallel', body, { skin })
    const corners = [1, 3, 1, 4, 2, 4, 2, 3]
    expect(drawsOf(frame).slice(1)).toEqual([
        { sprite: 1, corners, z: [5, 6, 0, 0], alpha: 0.5 },
        { sprite: 1, corners, z: [0, 0, 0, 0], alpha: 1 },
    ])
    const { cells, curves } = frame.draws
    expect([0, 1, 2].map((draw) => cells[draw * drawStride + DrawCell.curve])).toEqual([0, 1, 2])
    expect([...curves.subarray(0, 12)]).toEqual(
        [8, 2].flatMap((segments) => [edge, segments, -0.5, 0.25, ...secondCells]),
    )
})

test.each([
    [0, 'needs 1 segment or more, and was given 0'],
    [undefined, 'needs 1 segment or more, and was given undefined'],
    [1e9, 'segments in a curve'],
])('%s segments are refused', (segments, message) =>
    expect(
        inCallback('updateParallel', () => skin.hold.drawCurvedL(quad, first, segments), { skin }),
    ).rejects.toThrow(message),
)
