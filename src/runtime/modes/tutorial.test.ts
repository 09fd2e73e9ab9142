import { expect, test } from 'vitest'
import { backendFor, backendNames } from '../../vm/backend.ts'
import { sketchLevel } from '../../vm/engine.fixture.ts'
import { startTutorial } from './tutorial.ts'

test.each(backendNames)(
    'a tutorial navigates, paints and keeps its instruction, on %s',
    async (backend) => {
        const level = sketchLevel({
            tutorial: {
                preprocess: ['Set', 2001, 0, 0.5],
                navigate: ['Execute', ['SetAdd', 2000, 0, ['Get', 1001, 2]], ['Set', 2002, 0, 0]],
                update: [
                    'Paint',
                    0,
                    ['Get', 2000, 0],
                    ['Get', 1001, 1],
                    ['Get', 2001, 0],
                    45,
                    2,
                    1,
                ],
            },
        })
        const session = await startTutorial(level, { backend: backendFor(level.engine, backend) })
        expect(session.step(0)).toMatchObject({
            instruction: -1,
            paints: [{ icon: 0, x: 0, y: 0, size: 0.5, rotation: 45, z: 2, alpha: 1 }],
        })
        expect(session.step(0.25, -1)).toMatchObject({
            instruction: 0,
            paints: [{ x: -1, y: 0.25 }],
        })
        expect(session.step(1)).toMatchObject({ instruction: 0, paints: [{ x: -1, y: 0.75 }] })
    },
)
