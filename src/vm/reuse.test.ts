import { afterEach, expect, test, vi } from 'vitest'
import { startDriver } from '../driver/driver.ts'
import { limits } from '../runtime/limits.ts'
import { backendFor, forManySessions } from './backend.ts'
import { sketchLevel } from './engine.fixture.ts'
import { LevelData, LevelMemory, Rom } from './evaluate.fixture.ts'

const [Environment, Option] = [1000, 2002]
const speed = { name: '#SPEED', type: 'slider', def: 1, min: 0.5, max: 2, step: 0.5 }

const levelLogging = (...expressions) => {
    const probe = {
        name: 'Probe',
        preprocess: ['Set', LevelData, 0, ['Multiply', 10, ['Get', Environment, 1]]],
        updateSequential: ['Execute', ...expressions.map((each) => ['DebugLog', each])],
    }
    const entities = ['Probe', { archetype: '#BPM_CHANGE', data: { '#BEAT': 0, '#BPM': 60 } }]
    return sketchLevel({ play: { archetypes: [probe] }, entities, options: [speed], rom: [5] })
}

const reusing = (level) => forManySessions(backendFor(level.engine))
const start = async (level, backend, setup) =>
    (await startDriver('play', level, { backend, debug: true, ...setup })).session
const logsOf = (session) => [...session.step(0, []).logs]

afterEach(() => vi.restoreAllMocks())

test('one module serves sessions under different conditions, even side by side', async () => {
    const level = levelLogging(
        ['Get', Option, 0],
        ['Get', LevelData, 0],
        ['BeatToTime', 8],
        ['IncrementPost', LevelMemory, 0],
    )
    const backend = reusing(level)
    const compile = vi.spyOn(WebAssembly, 'compile')
    const first = await start(level, backend, { aspect: 2 })
    const second = await start(level, backend, { aspect: 1.5, options: [2] })
    expect([first, second, first].map(logsOf)).toEqual([
        [1, 20, 8, 1],
        [2, 15, 4, 1],
        [1, 20, 8, 2],
    ])
    expect(compile).toHaveBeenCalledOnce()
})

test('a level with other assets, another ROM or more entities gets code of its own', async () => {
    const level = levelLogging(['HasSkinSprite', 0], ['HasEffectClip', 0], ['Get', Rom, 0])
    const { skin, effect, engine, data } = level
    const backend = reusing(level)
    const logsWith = async (change) => logsOf(await start({ ...level, ...change }, backend))
    expect(await logsWith({})).toEqual([1, 1, 5])
    const bare = { ...skin, data: { ...skin.data, sprites: [] } }
    expect(await logsWith({ skin: bare })).toEqual([0, 1, 5])
    expect(await logsWith({ effect: { ...effect, clips: new Map() } })).toEqual([1, 0, 5])
    expect(await logsWith({ engine: { ...engine, rom: Float32Array.of(6) } })).toEqual([1, 1, 6])
    const entities = [...data.entities, data.entities[0]]
    expect(await logsWith({ data: { ...data, entities } })).toEqual([1, 1, 5, 1, 1, 5])
})

test('an engine that fits the limits only with its options folded still runs', async () => {
    const large = ['Add', ...Array.from({ length: 2000 }, () => ['Get', LevelMemory, 0])]
    const level = levelLogging(['If', ['Get', Option, 0], 3, large])
    vi.spyOn(limits, 'compiledBytes', 'get').mockReturnValue(10_000)
    const backend = reusing(level)
    expect(logsOf(await start(level, backend))).toEqual([3])
    await expect(start(level, backend, { options: [0] })).rejects.toThrow('bytes of compiled code')
})
