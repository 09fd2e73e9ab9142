import { expect, test } from 'vitest'
import type { Stretch } from '../../driver/stretches.ts'
import { interpreterBackend } from '../../vm/interpreter.ts'
import { beat, box, despawn, tapLevel, time, when, type Variation } from '../engines.fixture.ts'
import { runHeadless } from '../headless.ts'
import { Trace } from './trace.ts'

const traceOf = async (variation: Variation, stretches?: Stretch[]): Promise<Trace> => {
    const trace = new Trace({ stretches })
    const options = { backend: interpreterBackend, stretches, observers: [trace] }
    await runHeadless('play', tapLevel(variation), { ...options, checks: false })
    return trace
}

test('keeps the sprites that can be seen, with their entities', async () => {
    const hidden = [box({ alpha: 0 }), box({ x: 5 }), box({ size: 0 }), box({ sprite: 2 })]
    const trace = await traceOf({ beats: [1], stage: { updateParallel: ['Execute', ...hidden] } })
    const [note, ...others] = trace.sceneAt(33 / 60)!.sprites
    expect(others).toEqual([])
    expect(note).toMatchObject({ archetype: 'Note', entity: 1, alpha: 1 })
    expect(note!.corners[1]).toBeCloseTo(1 - 33 / 60 - 0.1)
    expect(trace.sceneAt(34 / 60)).toBeUndefined()
})

test('keeps sounds and effects with who asked for them, inside the stretches alone', async () => {
    const note: Variation['note'] = {
        preprocess: ['StopLoopedScheduled', ['PlayLoopedScheduled', 1, beat], ['Add', beat, 0.25]],
        updateParallel: when(
            ['GreaterOr', time, beat],
            ['Play', 0, 0],
            ['SpawnParticleEffect', 0, 0, 0, 0, 1, 1, 1, 1, 0, 0.5, 0],
            despawn,
        ),
    }
    const trace = await traceOf({ beats: [1, 2, 3], note }, [{ from: 1.8, to: 2.4 }])
    expect(trace.sounds).toMatchObject([
        { callback: 'preprocess', entity: 2, time: 2, until: 2.25 },
        { callback: 'updateParallel', entity: 2, time: 2, isLooped: false },
    ])
    expect(trace.effects).toMatchObject([{ entity: 2, time: 2, duration: 0.5 }])
    expect(trace.times).toEqual([110 / 60, 121 / 60, 132 / 60, 143 / 60])
})
