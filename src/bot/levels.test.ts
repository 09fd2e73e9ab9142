import { describe, expect, test } from 'vitest'
import { openLevel } from '../node/sources.ts'
import type { Level } from '../content/level.ts'
import { backendFor } from '../vm/backend.ts'
import { corpusLevels, hasCorpus } from '../tester/corpus.fixture.ts'
import { runHeadless } from '../tester/headless.ts'
import { solve } from './bot.ts'

const expectAllPerfect = async (level: Level, rates: number[]) => {
    const backend = backendFor(level.engine)
    const { script, unhit } = await solve(level, { backend })
    expect(unhit).toEqual([])
    for (const fps of rates) {
        const { result } = (await runHeadless('play', level, { backend, script, fps })).report
        expect(result.totalCount).toBeGreaterThan(20)
        expect(result.perfect).toBe(result.totalCount)
    }
}

describe('plays to All Perfect', () => {
    test.each(['first-light', 'slipstream', 'event-horizon'])(
        '%s, on a script engine',
        async (level) => {
            await expectAllPerfect(
                await openLevel(['levels/starlane/index.ts'], { level }),
                [60, 30],
            )
        },
    )

    const scripted = ['dev-old', 'dev-special', 'dev-append', 'stargazer']
    test.runIf(hasCorpus).each(scripted)('%s, from the corpus', async (name) => {
        await expectAllPerfect(
            await corpusLevels.find((level) => level.name === name)!.open(),
            [60],
        )
    })
})
