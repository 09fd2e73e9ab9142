import { describe, expect, test } from 'vitest'
import { openReplayFile, readReplay, writeReplayFile } from '../../src/replay/entry.ts'
import { startDriver } from '../../src/driver/driver.ts'
import { startPreview } from '../../src/runtime/modes/preview.ts'
import { startTutorial } from '../../src/runtime/modes/tutorial.ts'
import { startWatch } from '../../src/runtime/modes/watch.ts'
import { drawsOf, levelOf } from '../../src/script/engine.fixture.ts'
import { fromEntities } from '../../src/script/index.ts'
import { runHeadless } from '../../src/tester/headless.ts'
import { perfectTouches } from '../perfect-touches.ts'
import project from './index.ts'
import { HoldTail } from './play/hold-tail.ts'
import { Flick, HoldHead, Tap } from './play/notes.ts'
import { Stage } from './play/stage.ts'

const { backend } = project.engine

// Music and the background take seconds to make, and no callback sees them.
const silent = project.levels.map(({ name, data }) => ({ name, data }))
// The images are painted and packed once, for all the tests.
const { skin, particle } = await levelOf({ ...project, background: undefined, levels: silent })
const open = ({ name, data }) =>
    levelOf({
        ...project,
        skin: { ...skin, texture: skin.texture.bytes },
        particle: { ...particle, texture: particle.texture.bytes },
        background: undefined,
        levels: [{ name, data }],
    })

const shifted = ({ points }, by) => ({
    points: points.map((point) => ({ ...point, t: point.t + by })),
})

describe.each(project.levels)('$name', (declared) => {
    const script = perfectTouches(declared.name)

    test('reaches All Perfect with no warning, as autoplay does', async () => {
        const level = await open(declared)
        const { report } = await runHeadless('play', level, { backend, script })
        expect(report).toMatchObject({
            result: { grade: 'allPerfect', arcadeScore: 1_000_000 },
            diagnostics: [],
        })
        const watched = await runHeadless('watch', level, { backend, fps: 10 })
        expect(watched.report).toMatchObject({
            result: { grade: 'allPerfect', totalCount: report.result.totalCount },
            diagnostics: [],
        })
    })

    test('a sloppy play is saved, watched to the same result, and rerun to the same notes', async () => {
        const level = await open(declared)
        const touches = script.touches.map((touch, i) =>
            shifted(touch, ((i * 7) % 11) * 0.035 - 0.17),
        )
        const played = await runHeadless('play', level, {
            backend,
            script: { version: 1, touches },
            record: true,
            fps: 30,
        })
        const { result, life, notes } = played.report
        expect(Math.min(result.perfect, result.great, result.good, result.miss)).toBeGreaterThan(5)

        const file = await writeReplayFile(level, played.replay)
        const { replay } = await readReplay(await openReplayFile(file, 'replay.scp'), level)
        expect(
            (await runHeadless('watch', level, { backend, replay, fps: 10 })).report,
        ).toMatchObject({
            result,
            life,
        })
        expect(
            (await runHeadless('play', level, { backend, log: replay.log })).report.notes,
        ).toEqual(notes)

        const [straight, seeking] = [
            (await startDriver('watch', level, { backend, replay })).session,
            (await startDriver('watch', level, { backend, replay })).session,
        ]
        const pictures = Array.from({ length: 240 }, (_, i) => drawsOf(straight.step(i / 4)))
        for (const i of [200, 31, 239, 77, 120])
            expect(drawsOf(seeking.seek(i / 4))).toEqual(pictures[i])
    })

    test('its preview draws every note', async () => {
        const { frame, data } = await startPreview(await open(declared), { backend })
        const drawn = drawsOf(frame).filter(({ sprite }) =>
            /NOTE_(HEAD|TAIL)/.test(data.skin.sprites[sprite].name),
        )
        expect(drawn).toHaveLength(
            declared.data.entities.filter(({ data }) => data.some(({ name }) => name === 'lane'))
                .length,
        )
    })
})

/** Without a BPM change, a beat is a second. Lane 0 is at x = -0.84. */
const judge = async (notes, touches, setup = {}) => {
    const level = await open({ name: 'test', data: fromEntities([Stage.entity(), ...notes]) })
    const script = {
        version: 1,
        touches: touches.map((points) => ({
            points: points.map(([t, x = -0.84, y = -0.6]) => ({ t, x, y })),
        })),
    }
    const { report } = await runHeadless('play', level, { backend, script, ...setup })
    return report.notes.toSorted((a, b) => a.index - b.index).map(({ judgment }) => judgment)
}

const hold = (beat, end) => {
    const head = HoldHead.entity({ beat })
    return [head, HoldTail.entity({ beat: end, head: head.ref() })]
}

const edges = [
    [49, 'perfect'],
    [51, 'great'],
    [99, 'great'],
    [101, 'good'],
    [149, 'good'],
    [151, 'miss'],
]

describe.each([30, 240])('at %d frames a second', (fps) => {
    test.each(
        edges.flatMap(([ms, judgment]) => [
            [-ms, judgment],
            [ms, judgment],
        ]),
    )('%d ms off is %s', async (ms, judgment) => {
        const at = (second) => second + ms / 1000
        const notes = [
            Tap.entity({ beat: 1 }),
            Flick.entity({ beat: 2 }),
            ...hold(3, 4),
            ...hold(5, 6),
        ]
        const touches = [
            [[at(1)], [at(1.02)]],
            [[at(2)], [at(2.05), -0.84, -0.3]],
            [[at(3)], [4.1]],
            [[5], [at(6)]],
        ]
        const [heldOn, released] = [
            judgment === 'miss' ? 'miss' : 'perfect',
            ms < 0 ? judgment : 'perfect',
        ]
        expect(await judge(notes, touches, { fps })).toEqual([
            judgment,
            judgment,
            judgment,
            heldOn,
            'perfect',
            released,
        ])
    })
})

test('one press hits one note, a flick must move, and a lane is only its own', async () => {
    const notes = [
        Tap.entity({ beat: 1 }),
        Tap.entity({ beat: 1.04 }),
        Flick.entity({ beat: 2 }),
        Tap.entity({ beat: 3 }),
    ]
    const touches = [
        [[1.02], [1.04]],
        [[2], [2.1]],
        [
            [3, -0.5],
            [3.02, -0.5],
        ],
    ]
    expect(await judge(notes, touches)).toEqual(['perfect', 'miss', 'miss', 'miss'])
})

test('options and the input offset apply', async () => {
    const play = (t, x, setup) =>
        judge(
            [Tap.entity({ beat: 1 })],
            [
                [
                    [t, x],
                    [t + 0.02, x],
                ],
            ],
            setup,
        )
    expect(await play(0.5, 0.84, { options: [5, 2, 1, 1] })).toEqual(['perfect'])
    expect(await play(1.04, -0.84, { options: [5, 1, 2] })).toEqual(['great'])
    expect(await play(1.3, -0.84, { inputOffset: 0.3 })).toEqual(['perfect'])
})

test('a held note sparks and sounds until it ends, also across a seek', async () => {
    const level = await open({ name: 'test', data: fromEntities([Stage.entity(), ...hold(1, 3)]) })
    const session = await startWatch(level, { backend })
    expect(session.seek(2).sounds.filter(({ type }) => type !== 'play')).toMatchObject([
        { type: 'loop', time: 1 },
        { type: 'stop', time: 3 },
    ])
    expect([2.5, 0.5, 2, 4].map((time) => session.seek(time).particles.count)).toEqual([1, 0, 1, 0])
})

test('the tutorial goes through its lessons by itself, and back on request', async () => {
    const session = await startTutorial(await open(project.levels[0]), { backend })
    const shown = new Set(Array.from({ length: 110 }, (_, i) => session.step(i / 10).instruction))
    expect([...shown].map((id) => session.data.instruction.texts[id]?.name)).toEqual([
        '#TAP',
        undefined,
        '#TAP_HOLD',
        '#TAP_FLICK',
    ])
    expect(session.step(11, -1).instruction).toBe(1)
})
