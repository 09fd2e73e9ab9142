import { describe, expect, test } from 'vitest'
import { startPreview } from '../../src/testing-api/index.ts'
import { cases, placesOf, sprites } from './cases.ts'
import { previewOf } from './internals.ts'

describe.each(cases)('the preview, $title', (subject) => {
    const { build, level, backend } = subject

    test('draws each note at its time and lane', async () => {
        const preview = await startPreview(level, { backend })
        expect(placesOf(preview, sprites.note)).toEqual([
            [1, -0.5],
            [2, 0],
            [3, 0.5],
            [4, 0],
            [5, -0.5],
            [6, 0.5],
        ])
        expect(preview.diagnostics).toEqual([])
    })

    test('prints the beats between each note and the one that it refers to', async () => {
        const { prints } = await previewOf(subject)
        expect(prints.map(({ anchorX, value }) => [anchorX, value])).toEqual([
            [1.5, 2],
            [2.5, 1],
            [3.5, 1],
            [4.5, 1],
            [5.5, 1],
        ])
        expect(prints[0]).toEqual({
            value: 2,
            format: 30,
            decimalPlaces: 1,
            anchorX: 1.5,
            anchorY: 0.75,
            pivotX: 0.5,
            pivotY: 0,
            width: 0.5,
            height: 0.125,
            rotation: 0,
            color: 2,
            alpha: 1,
            align: 0,
            background: false,
        })
    })

    test('has a canvas that ends three units after the last note', async () => {
        expect((await previewOf(subject)).canvas).toEqual({ direction: 'leftToRight', size: 9 })
    })

    test('has no shared memory where the build declares a length of 0', async () => {
        const { sharedMemory } = (await startPreview(level, { backend })).entity(1)
        expect(sharedMemory).toHaveLength(build.declaresLengths ? 0 : 32)
    })
})
