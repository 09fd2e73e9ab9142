import { solve } from '../../src/bot/bot.ts'
import { humanise } from '../../src/bot/human.ts'
import { modes } from '../../src/content/catalog.ts'
import type { Level, Mode, Option } from '../../src/content/level.ts'
import { startDriver, type Driver, type DriverSetup } from '../../src/driver/driver.ts'
import { Recorder } from '../../src/replay/recorder.ts'
import { scriptReader, type TouchScript } from '../../src/replay/touch-script.ts'
import { catchFault, EngineFault } from '../../src/runtime/fault.ts'
import { seededRandom } from '../../src/runtime/random.ts'
import type { PlaySession, WatchSession } from '../../src/runtime/session.ts'
import { withAssets } from '../../src/tester/baseline/assets.ts'
import { randomTouches } from '../../src/tester/passes/random-touches.ts'
import { backendFor, forManySessions } from '../../src/vm/backend.ts'
import { digesting } from './edit-digest.ts'

// Decides whether an edit changes behaviour, without a baseline and more widely than one: it digests
// every output of every frame, under each condition alone and under random ones, with other touches.

/** Digests that are further apart than this differ by more than rounding. */
const tolerance = 2e-4
const [randomConditions, extraPlays, seekCount] = [6, 40, 30]

type Conditions = Omit<DriverSetup, 'backend'>
type Trial = { mode: Mode; conditions: Conditions; hasAllAssets: boolean; script?: TouchScript }

const valuesOf = (option: Option): number[] => {
    if (option.type === 'slider') return [option.min, (2 * option.min + option.max) / 3, option.max]
    return option.type === 'toggle' ? [0, 1] : [...option.values.keys()]
}

const conditionsFor = ({ engine }: Level, random: () => number): Conditions[] => {
    const { options } = engine.configuration
    const defaults = options.map(({ def }) => def)
    const anyOf = (values: number[]): number => values[Math.floor(random() * values.length)]!
    return [
        {},
        ...options.flatMap((option, place) =>
            valuesOf(option)
                .filter((value) => value !== option.def)
                .map((value) => ({ options: defaults.with(place, value) })),
        ),
        ...[1.25, 1.5, 2.4].map((aspect) => ({ aspect })),
        ...[-0.07, 0.13].flatMap((offset) => [{ inputOffset: offset }, { audioOffset: offset }]),
        ...[30, 144].map((fps) => ({ fps, seed: fps })),
        ...Array.from({ length: randomConditions }, () => ({
            aspect: anyOf([4 / 3, 16 / 9, 2.2]),
            options: options.map((option) => anyOf([option.def, ...valuesOf(option)])),
        })),
    ]
}

/** Errs in time and in place, by little or by much, lets some holds go, and adds stray touches. */
const spoil = (script: TouchScript, random: () => number, seed: number): TouchScript => {
    const [spread, reach] = [0.1 * random(), 0.7 * random() ** 2]
    const timed = humanise(script, { seed, spread, missRate: 0.2 * random() })
    const touches = timed.touches.map(({ points }) => {
        const [dx, dy] = [reach * (2 * random() - 1), reach * (2 * random() - 1)]
        const kept = random() < 0.15 ? Math.ceil(random() * points.length) : points.length
        return { points: points.slice(0, kept).map(({ t, x, y }) => ({ t, x: x + dx, y: y + dy })) }
    })
    const to = Math.max(...script.touches.map(({ points }) => points[0]!.t))
    const strayShare = random() ** 3
    const strays = randomTouches({ from: -1, to, aspect: 16 / 9 }, seed).touches
    return { ...script, touches: [...touches, ...strays.filter(() => random() < strayShare)] }
}

const runTrial = async (
    level: Level,
    setup: DriverSetup,
    { mode, script }: Trial,
): Promise<Driver> => {
    const driver: Driver = await startDriver(mode, level, setup)
    if (script) driver.touches = scriptReader(script)
    driver.runWhile(() => !driver.isOver)
    const { session } = driver
    const random = seededRandom(7)
    for (let i = 0; session.mode === 'watch' && i < seekCount; i++) {
        ;(driver as Driver<WatchSession>).seek(random() * (session.endTime + 2) - 1)
        for (let frame = 0; frame < 3; frame++) driver.step()
    }
    // Each lesson is left at another point of its course, forwards and then backwards.
    for (let lesson = 0; mode === 'tutorial' && lesson < 30; lesson++) {
        driver.runTo(driver.nextTime + (lesson < 14 ? 9 : 0) + 3 * random())
        driver.navigation = lesson < 14 ? 1 : -1
    }
    driver.end()
    return driver
}

class Differs extends Error {}

/** Tells whether an edit to one mode of a level's engine changes what that mode does. */
export type Oracle = (edited: Level, mode: Mode) => Promise<boolean>

export const createOracle = async (level: Level): Promise<Oracle> => {
    const random = seededRandom(2024)
    const supplied = withAssets(level, 'all')
    const levelOf = ({ engine }: Level, { hasAllAssets }: Trial): Level => ({
        ...(hasAllAssets ? supplied : level),
        engine,
    })
    const backend = forManySessions(backendFor(level.engine))
    const known: { trial: Trial; digest: number[] }[] = []
    const learn = async (trial: Trial): Promise<void> => {
        const digest: number[] = []
        const recorder = new Recorder()
        const observers = [digesting((value) => void digest.push(value)), recorder]
        const setup = { ...trial.conditions, backend, observers }
        const driver = await catchFault(() => runTrial(levelOf(level, trial), setup, trial))
        if (driver instanceof EngineFault) return
        known.push({ trial, digest })
        if (trial.mode !== 'play') return
        const replay = recorder.replayOf(driver.session as PlaySession)
        const conditions = { ...trial.conditions, replay }
        await learn({ ...trial, mode: 'watch', conditions, script: undefined })
    }

    const exact = await solve(level, { backend })
    for (const conditions of conditionsFor(level, random)) {
        const { script } = await solve(level, {
            ...conditions,
            backend,
            hint: exact,
            otherRates: [],
        })
        for (const hasAllAssets of [false, true])
            for (const mode of modes) {
                if (mode === 'tutorial' && (conditions.options ?? conditions.inputOffset)) continue
                const spoilt = mode === 'play' ? spoil(script, random, known.length) : undefined
                await learn({ mode, conditions, hasAllAssets, script: spoilt })
            }
    }
    for (let i = 0; i < extraPlays; i++) {
        const script = i < 2 ? exact.script : spoil(exact.script, random, known.length)
        await learn({ mode: 'play', conditions: {}, hasAllAssets: i % 2 === 1, script })
    }

    return async (edited, mode) => {
        const own = forManySessions(backendFor(edited.engine))
        for (const { trial, digest } of known.filter((each) => each.trial.mode === mode)) {
            let at = 0
            const observers = [
                digesting((value) => {
                    if (!(Math.abs(value - digest[at++]!) <= tolerance)) throw new Differs()
                }),
            ]
            try {
                await runTrial(
                    levelOf(edited, trial),
                    { ...trial.conditions, backend: own, observers },
                    trial,
                )
            } catch (error) {
                if (error instanceof Differs || error instanceof EngineFault) return true
                throw error
            }
            if (at < digest.length) return true
        }
        return false
    }
}
