import { loadLevel, startPlay } from '../../src/testing-api/index.ts'
import type {
    Conditions,
    LoadedLevel,
    Play,
    Run,
    TouchScript,
} from '../../src/testing-api/index.ts'
import { builds, sourceOf, type Build } from '../builds.ts'

type Backend = NonNullable<Conditions['backend']>

export type Case = { title: string; build: Build; level: LoadedLevel; backend: Backend }

const backends: Backend[] = ['wasm', 'interpreter']

const casesOf = async (build: Build): Promise<Case[]> => {
    const level = await loadLevel(sourceOf(build))
    return backends.map((backend) => ({
        title: `${build.name} on ${backend}`,
        build,
        level,
        backend,
    }))
}

/** Every build on each back end. */
export const cases: Case[] = (await Promise.all(builds.map(casesOf))).flat()

export const sprites = {
    line: '#JUDGMENT_LINE',
    note: '#NOTE_HEAD_CYAN',
    flash: '#NOTE_HEAD_YELLOW',
    finger: '#NOTE_TICK_RED',
}

/** Gives the middle of each draw of one sprite, as `[x, y]`. */
export const placesOf = ({ draws }: Run, sprite: string): number[][] =>
    draws.filter((draw) => draw.sprite === sprite).map(({ x, y }) => [x, y])

const tap = (t: number, x: number, y: number): TouchScript['touches'][number] => ({
    points: [
        { t, x, y },
        { t: t + 0.04, x, y },
    ],
})

/**
 * Touches that earn every judgment. Note n is due at n seconds, and the windows are 50, 100 and
 * 200 ms. The errors are binary fractions, so 32-bit floats hold them exactly.
 */
export const mixedTouches: TouchScript = {
    version: 1,
    touches: [
        tap(1 + 1 / 32, -0.625, -0.25), // Perfect
        tap(2 - 1 / 32, 0.125, -0.75), // Perfect
        tap(3 + 1 / 16, 0.375, -0.5), // Great
        tap(4 - 1 / 8, 0, -0.5), // Good
        tap(5, 0.5, 0.5), // Miss, since it is in the wrong lane
        tap(6, 0.5, -0.5), // Perfect
    ],
}

/**
 * The result of those touches, by the rules in `lanes/rules.py`.
 *
 * The notes weigh 1, 1, 2, 1, 1 and 2, and a combo of 2 or of 4 adds 0.5 or 1 to a note. So All
 * Perfect is 1 + 1.5 + 2.5 + 2 + 2 + 3 = 12 points, and this play is 1 + 1.5 + 0.75 × 2.5 +
 * 0.5 × 1 + 0 + 2 = 6.875 points. The errors, with 0.25 s for the Miss, add up to 0.5 s.
 */
export const mixedResult = {
    grade: 'pass',
    arcadeScore: 572_916, // 1,000,000 × 6.875 / 12
    accuracyScore: 916_666, // 1,000,000 × (1 - 0.5 / 6)
    combo: 3,
    perfect: 3,
    great: 1,
    good: 1,
    miss: 1,
    totalCount: 6,
}

/** The life in that play, as `[time, life]`. */
export const mixedLife: [number, number][] = [
    [0.5, 500],
    [1.5, 510], // A Perfect gives 10.
    [2.5, 570], // A second one in a row gives 50 more.
    [3.5, 575], // A heavy note's Great gives 5.
    [4.25, 555], // A Good costs 20.
    [4.75, 525], // The engine schedules a loss of 30 at 4.5 s.
    [5.5, 425], // A Miss costs 100.
    [6, 435],
]

/** Starts a play with those touches queued. */
export const startMixedPlay = async ({ level, backend }: Case): Promise<Play> => {
    const play = await startPlay(level, { backend })
    play.useScript(mixedTouches)
    return play
}
