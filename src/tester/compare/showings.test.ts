import { expect, test } from 'vitest'
import { Showings } from './showings.ts'

const sprite = (name) => ({ name, archetype: 'Stage', entity: 0, corners: [], alpha: 1 })
const [lane, beam] = [sprite('Lane'), sprite('Beam')]

/** Forty frames of a stage with four lanes, and as many beams as `beamsAt` gives. */
const stageWith = (beamsAt) => {
    const showings = new Showings()
    for (let frame = 0; frame < 40; frame++)
        showings.addFrame([...Array(4).fill(lane), ...Array(beamsAt(frame)).fill(beam)])
    return showings
}

test.each([
    ['now and then', (frame) => (frame % 4 === 0 ? 1 : 0), true],
    ['in every frame of a dense stretch', (frame) => 1 + (frame % 3), true],
    ['in the same number throughout', () => 2, false],
])('tells whether beams that show %s answer the fingers', (_, beamsAt, isPassing) => {
    const showings = stageWith(beamsAt)
    expect([showings.isPassing(beam), showings.isPassing(lane)]).toEqual([isPassing, false])
})
