import { expect, test } from 'vitest'
import type { Measure } from '../measure/measure.ts'
import { measuresHtml } from './measures.ts'

const tap: Measure = {
    archetype: 'Tap',
    bucket: 0,
    count: 3,
    gesture: 'tap',
    timing: {
        entity: 1,
        windows: { perfect: [-50, 50], great: [-70, 100], good: [-150, 300] },
        shown: { perfect: [-50, 50], great: [-100, 100], good: [-150, 150] },
        open: ['late'],
    },
    place: { entity: 1, time: 1, aspect: 2, box: [-1, -1, -1, 0.5, 1, 0.5, 1, -1] },
    remarks: [],
}

test('the box is drawn with y upwards, over a screen of its aspect', () => {
    const { text } = measuresHtml([tap])
    expect(text).toContain('viewBox="-2 -1 4 2"')
    expect(text).toContain('<polygon class="box" points="-1 1 -1 -0.5 1 -0.5 1 1"/>')
    expect(text).toContain('x −1.00 to 1.00, y −1.00 to 0.50')
})

test("an edge that differs from the bucket's is marked, and so is one that was not found", () => {
    const { text } = measuresHtml([tap])
    expect(text.match(/<b>.*?<\/b>/g)).toEqual(['<b>−70</b>'])
    expect(text).toContain('−150 to ≥+300')
    expect(text).toContain('No touch could be late enough to miss')
})

test("a kind that was not measured says why, and an engine's text stays text", () => {
    const { text } = measuresHtml([{ archetype: '<img src=x>', count: 1, remarks: ['<i>Why'] }])
    expect(text).toContain('&#60;i&#62;Why')
    expect(text).not.toMatch(/<img|<i>|<svg/)
})
