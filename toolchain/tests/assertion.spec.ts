import { describe, expect, test } from 'vitest'
import { startPlay, type Judgment } from '../../src/testing-api/index.ts'
import { cases, mixedTouches, type Case } from './cases.ts'
import { debugEventsOf } from './internals.ts'

// With this option each note logs its lane as it spawns, and then asserts that the lane is 0.
// Note n spawns at n - 1 seconds, and the lanes are -1, 0, 1, 0, -1 and 1.
const options = { middleOnly: true }

const judgmentsOf = async ({ level, backend }: Case): Promise<Judgment[]> => {
    const play = await startPlay(level, { backend, options })
    play.useScript(mixedTouches)
    play.runToEnd()
    return play.judgments
}

describe.each(cases.filter(({ build }) => build.hasChecks))('an assertion, $title', (subject) => {
    test('logs its code and pauses in debug mode, each time that it fails', async () => {
        const events = await debugEventsOf(subject, { debug: true, options })
        // The compiler numbers its messages from 1, in the order in which it meets them.
        const code = events[0]?.logs[1]
        expect(code).toSatisfy((value: number) => Number.isInteger(value) && value >= 1)
        expect(events).toEqual([
            { time: 0, logs: [-1, code], pauseRequested: true },
            { time: 1, logs: [0], pauseRequested: false },
            { time: 2, logs: [1, code], pauseRequested: true },
            { time: 3, logs: [0], pauseRequested: false },
            { time: 4, logs: [-1, code], pauseRequested: true },
            { time: 5, logs: [1, code], pauseRequested: true },
        ])
    })

    test('is silent while its option is off', async () => {
        expect(await debugEventsOf(subject, { debug: true })).toEqual([])
    })

    test('is silent outside debug mode, but still ends its callback', async () => {
        expect(await debugEventsOf(subject, { debug: false, options })).toEqual([])
        const judgments = await judgmentsOf(subject)
        expect(judgments).toEqual(['miss', 'perfect', 'miss', 'good', 'miss', 'miss'])
    })
})

describe.each(cases.filter(({ build }) => !build.hasChecks))('no assertion, $title', (subject) => {
    test('leaves only the log of each lane, and the usual judgments', async () => {
        const events = await debugEventsOf(subject, { debug: true, options })
        expect(events.map(({ logs }) => logs)).toEqual([[-1], [0], [1], [0], [-1], [1]])
        expect(events.filter(({ pauseRequested }) => pauseRequested)).toEqual([])
        const judgments = await judgmentsOf(subject)
        expect(judgments).toEqual(['perfect', 'perfect', 'great', 'good', 'miss', 'perfect'])
    })
})
