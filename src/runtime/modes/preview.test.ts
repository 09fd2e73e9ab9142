import { expect, test } from 'vitest'
import { backendFor, backendNames } from '../../vm/backend.ts'
import { sketchLevel } from '../../vm/engine.fixture.ts'
import { startPreview } from './preview.ts'

test.each(backendNames)(
    'a preview renders once, onto the canvas that it asked for, on %s',
    async (backend) => {
        const at = ['Get', 4000, 0]
        const level = sketchLevel({
            preview: {
                archetypes: [
                    {
                        name: 'Note',
                        imports: ['at'],
                        preprocess: [
                            'Execute',
                            ['Set', 1001, 0, 3],
                            ['Set', 1001, 1, ['Max', ['Get', 1001, 1], at]],
                            ['Set', 1003, 17, 1],
                        ],
                        render: [
                            'Execute',
                            ['Draw', 0, at, 0, 0, 0, 0, 0, 0, 0, 0, 1],
                            [
                                'Print',
                                ['Get', 4102, 2],
                                10,
                                -1,
                                at,
                                2,
                                0.5,
                                1,
                                3,
                                4,
                                90,
                                6,
                                0.25,
                                -1,
                                1,
                            ],
                        ],
                    },
                ],
            },
            entities: [12, 5].map((value) => ({ archetype: 'Note', data: { at: value } })),
        })
        const { canvas, frame, hud } = await startPreview(level, {
            backend: backendFor(level.engine, backend),
        })
        expect(canvas).toEqual({ direction: 'bottomToTop', size: 12 })
        expect(frame.draws.count).toBe(2)
        expect(frame.prints[1]).toEqual({
            value: 1,
            format: 10,
            decimalPlaces: -1,
            anchorX: 5,
            anchorY: 2,
            pivotX: 0.5,
            pivotY: 1,
            width: 3,
            height: 4,
            rotation: 90,
            color: 6,
            alpha: 0.25,
            align: -1,
            background: true,
        })
        expect(hud.progress).toMatchObject({ background: true, align: 0 })
    },
)

test('a mode that the engine lacks is refused by name', async () => {
    const level = sketchLevel({ play: {} })
    await expect(startPreview(level, { backend: backendFor(level.engine) })).rejects.toThrow(
        'sketch: the engine has no preview mode',
    )
})
