import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { loadLevel, startPlay, startWatch } from './index.ts'

const folder = mkdtempSync(join(tmpdir(), 'conditions-'))
afterAll(() => rmSync(folder, { recursive: true }))

const path = join(folder, 'engine.ts')
writeFileSync(
    path,
    `import * as j from 'judgeline/script'
    class Probe extends j.PlayArchetype {
        override preprocess() { j.debugLog(j.audioOffset()) }
        override touch() { for (const { position, startTime } of j.touches()) j.debugLog(position.x < 0 ? (null as any).x : startTime) }
    }
    class Watched extends j.WatchArchetype {
        static override name = 'Probe'
        override preprocess() { j.debugLog(j.inputOffset()) }
    }
    const engine = j.defineEngine({ name: 'own', play: { archetypes: [Probe] }, watch: { archetypes: [Watched] } })
    export default j.defineProject({ engine, levels: [{ name: 'one', data: j.fromEntities([Probe.entity()]) }] })`,
)
const consoleBefore = { ...console }
const level = await loadLevel(path)

test('loading an engine leaves the console alone', () => {
    expect({ ...console }).toEqual(consoleBefore)
})

test('a pause is an error with its line, and the play goes on', async () => {
    const pausing = join(folder, 'pausing.ts')
    const source = readFileSync(path, 'utf8')
    writeFileSync(pausing, source.replace('j.audioOffset())', '7); j.debugPause()'))
    const play = await startPlay(await loadLevel(pausing), { debug: true })
    play.runTo(1)
    const message = expect.stringMatching(/DebugPause \(.*pausing\.ts:3:\d+\) after logging 7$/)
    expect(play.diagnostics).toMatchObject([{ code: 'debug-pause', severity: 'error', message }])
})

test('the offsets are in seconds, and debug mode gives the logs', async () => {
    const play = await startPlay(level, { debug: true, audioOffset: -0.025, inputOffset: 0.25 })
    play.touch([{ t: 1, x: 0, y: 0 }])
    play.runTo(2)
    expect(play.logs).toEqual([-0.025, 0.75])
    expect((await startPlay(level)).logs).toEqual([])

    const watch = await startWatch(play, { inputOffset: 0.5 })
    expect(watch.logs).toEqual([0.25])
    expect(watch.diagnostics).toMatchObject([
        {
            code: 'unused-condition',
            message: 'a replay brings its own conditions; `inputOffset` had no effect',
        },
    ])
})

test('an exception gives its file and line under a test runner too', async () => {
    const play = await startPlay(level)
    play.tap({ at: 1, x: -1, y: 0 })
    expect(() => play.runTo(2)).toThrow(/engine\.ts:4:\d+\)$/)
})

test.each([
    [{ inputOfset: 0.1 }, 'There is no `inputOfset`. There are: `fps`'],
    [{ inputOffset: 50 }, '`inputOffset` should be a number of seconds from -1 up to 1, not "50"'],
    [{ debug: 'yes' }, '`debug` should be true or false'],
    [{ options: 3 }, '`options` should be an object'],
])('the conditions %j are refused', async (conditions, message) => {
    await expect(startPlay(level, conditions)).rejects.toThrow(message)
})

test('an unknown option of loadLevel is refused', async () => {
    await expect(loadLevel(path, { levle: 'one' })).rejects.toThrow('There is no `levle`')
})
