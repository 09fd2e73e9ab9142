import { describe, expect, test } from 'vitest'
import { openReplayFile, readReplay, writeReplayFile } from '../replay/entry.ts'
import { backendFor, backendNames } from '../vm/backend.ts'
import { corpusLevels, corpusPlays, hasCorpus } from './corpus.fixture.ts'
import { runHeadless } from './headless.ts'

describe.runIf(hasCorpus)('the corpus', () => {
    describe.each(corpusPlays)('$name', ({ level: { open }, script, expected }) => {
        test.each(backendNames)('gives its expected notes on %s', async (name) => {
            const level = await open()
            const { report } = await runHeadless('play', level, {
                backend: backendFor(level.engine, name),
                script,
            })
            expect(report.notes.map(({ index, judgment }) => [index, judgment])).toEqual(
                expected.map(({ index, judgment }) => [index, judgment]),
            )
            expect(
                Math.max(
                    ...report.notes.map(({ accuracy }, i) =>
                        Math.abs(accuracy - expected[i].accuracy),
                    ),
                ),
            ).toBeLessThan(0.001)
        })

        test('saves a replay that watches to the same result and reruns bit for bit', async () => {
            const level = await open()
            const backend = backendFor(level.engine)
            const played = await runHeadless('play', level, { backend, script, record: true })
            const { replay } = await readReplay(
                await openReplayFile(await writeReplayFile(level, played.replay), 'saved.scp'),
                level,
            )
            const { result, life, notes } = played.report
            expect((await runHeadless('watch', level, { backend, replay })).report).toMatchObject({
                result,
                life,
            })
            expect(
                (await runHeadless('play', level, { backend, log: replay.log })).report.notes,
            ).toEqual(notes)
        })
    })

    test.each(corpusLevels)('$engine $name runs to its end', async ({ open }) => {
        const level = await open()
        const { report } = await runHeadless('play', level, { backend: backendFor(level.engine) })
        expect(report.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
        expect(report.notes).toHaveLength(report.result.totalCount)
        expect(report.notes.length).toBeGreaterThan(0)
    })
})
