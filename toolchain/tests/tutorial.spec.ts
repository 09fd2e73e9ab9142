import { describe, expect, test } from 'vitest'
import { startTutorial } from '../../src/testing-api/index.ts'
import { cases, placesOf, sprites } from './cases.ts'
import { paintsOf } from './internals.ts'

describe.each(cases)('the tutorial, $title', (subject) => {
    const { level, backend } = subject

    test('drops a note once a second on its first page', async () => {
        const tutorial = await startTutorial(level, { backend })
        tutorial.runTo(0.25)
        expect(placesOf(tutorial, sprites.note)).toEqual([[0.25, 0.25]])
        tutorial.runTo(1.75)
        expect(placesOf(tutorial, sprites.note)).toEqual([[0.25, -0.25]])
        expect(tutorial.instruction).toBeUndefined()
    })

    test('turns its pages, and goes back from the first to the last', async () => {
        const tutorial = await startTutorial(level, { backend })
        tutorial.runTo(29 / 60)
        tutorial.previous()
        expect(tutorial.instruction).toBe('#TAP')
        expect(placesOf(tutorial, sprites.note)).toEqual([])
        expect(tutorial.sounds).toEqual([{ clip: '#PERFECT', time: 0.5, looped: false }])

        tutorial.runTo(44 / 60)
        tutorial.next()
        expect(tutorial.instruction).toBeUndefined()
        // The page was turned at 0.75 s, so its note has fallen for a quarter of a second.
        tutorial.runTo(1)
        expect(placesOf(tutorial, sprites.note)).toEqual([[0.25, 0.25]])
        expect(tutorial.diagnostics).toEqual([])
    })

    test('paints a hand that turns by 90 degrees a second on its second page', async () => {
        expect(await paintsOf(subject, 1, 1.5)).toEqual([
            { icon: 0, x: 0.25, y: -0.5, size: 0.25, rotation: 45, z: 0, alpha: 1 },
        ])
    })
})
