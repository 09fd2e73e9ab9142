import { expect, test } from 'vitest'
import { finger, inCallback, start } from '../engine.fixture.ts'
import * as s from '../index.ts'

const box = { anchor: new s.Vec2(1, 2), pivot: new s.Vec2(0, 1), size: new s.Vec2(3, 4) }
const placed = { anchorX: 1, anchorY: 2, pivotX: 0, pivotY: 1, width: 3, height: 4, alpha: 1 }

test('time follows the BPM and time-scale changes, and touches are read in place', async () => {
    let seen
    class Probe extends s.PlayArchetype {
        touch() {
            const [
                {
                    id,
                    started,
                    ended,
                    time,
                    startTime,
                    position,
                    startPosition,
                    delta,
                    velocity,
                    speed,
                    angle,
                },
            ] = s.touches()
            seen = {
                times: [
                    s.time(),
                    s.deltaTime(),
                    s.scaledTime(),
                    s.beatToTime(6),
                    s.beatToBpm(6),
                    s.timeToScaledTime(5),
                    s.timeToTimeScale(5),
                ],
                touch: [id, started, ended, time, startTime, speed, angle],
                vectors: [position, startPosition, delta, velocity].flatMap(({ tuple }) => tuple),
            }
            expect(() => position.set(0, 0)).toThrow('touch.position.x is read-only')
        }
    }
    const entities = [
        Probe.entity(),
        s.bpmChange(0, 120),
        s.bpmChange(4, 60),
        s.timeScaleChange(2, 3),
    ]
    const session = await start('play', { play: { archetypes: [Probe] } }, { entities })
    session.step(1.5, [finger(0.25, 0.5, 1.25)])
    session.step(2, [{ ...finger(0.25, 0.5, 1.25), t: 2, x: 1.25, ended: true }])
    expect(seen).toEqual({
        times: [2, 0.5, 4, 4, 60, 13, 3],
        touch: [1, false, true, 2, 1.25, 2, 0],
        vectors: [1.25, 0.5, 0.25, 0.5, 1, 0, 2, 0],
    })
})

test.each([
    ['play', s.PlayArchetype, [0.25, 0.5]],
    ['watch', s.WatchArchetype, [0.25, 0.5]],
    ['preview', s.PreviewArchetype, [0, 0]],
    ['tutorial', s.PlayArchetype, [0.25, 0]],
])('%s mode knows its screen, and places its HUD', async (mode, Base, offsets) => {
    let seen
    const preprocess = () => {
        seen = [
            { ...s.screen() },
            { ...s.safeArea() },
            s.audioOffset(),
            s.inputOffset(),
            s.isReplay(),
        ]
        s.hud.menu.update({ ...box, rotation: s.hudVisibility.menu.scale, background: true })
    }
    class Probe extends Base {}
    Probe.prototype.preprocess = preprocess
    const options = {
        ui: { menuVisibility: { scale: 5 } },
        [mode]: mode === 'tutorial' ? { preprocess } : { archetypes: [Probe] },
    }
    const safeArea = { left: -1.5, right: 1.75, bottom: -0.5, top: 1 }
    const { hud } = await start(mode, options, {
        aspect: 2,
        safeArea,
        audioOffset: 0.25,
        inputOffset: 0.5,
    })
    expect(seen).toEqual([
        { l: -2, r: 2, b: -1, t: 1 },
        { l: -1.5, r: 1.75, b: -0.5, t: 1 },
        ...offsets,
        false,
    ])
    expect(hud.menu).toEqual({ ...placed, rotation: 5, align: 0, background: true })
})

test('the matrices and the background move, and debugging reaches the frame', async () => {
    const body = () => {
        s.skinTransform[3] = 7
        s.particleTransform[7] = 8
        s.background.quad = new s.Rect({ l: 1, r: 2, b: 3, t: 4 }).toQuad()
        s.debugLog(9)
        s.debugPause()
    }
    const { frame } = await inCallback('touch', body, {}, { debug: true })
    expect([frame.skinTransform[3], frame.particleTransform[7], ...frame.background]).toEqual([
        7, 8, 1, 3, 1, 4, 2, 4, 2, 3,
    ])
    expect(frame).toMatchObject({ logs: [9], pauseRequested: true })
})

test('random numbers follow the seed', async () => {
    const drawn = []
    for (const seed of [1, 1, 2])
        await inCallback('touch', () => drawn.push(s.random()), {}, { seed })
    expect([drawn[0] === drawn[1], drawn[0] === drawn[2]]).toEqual([true, false])
})

test('preview mode sets its canvas and prints', async () => {
    class Chart extends s.PreviewArchetype {
        preprocess() {
            s.canvas.update({ scroll: s.ScrollDirection.BottomToTop, size: 9 })
        }
        render() {
            s.printNumber({
                ...box,
                value: 120,
                format: s.PrintFormat.Bpm,
                color: s.PrintColor.Red,
                align: s.HorizontalAlign.Right,
            })
            expect(s.time).toThrow('time() is not available in preview mode')
        }
    }
    const { canvas, frame } = await start('preview', { preview: { archetypes: [Chart] } })
    expect(canvas).toEqual({ direction: 'bottomToTop', size: 9 })
    expect(frame.prints).toMatchObject([{ ...placed, value: 120, format: 20, color: 1, align: 1 }])
})

test.each([
    ['preprocess', () => s.hud.progress.update(box), 'hud.progress is not available in play mode'],
    ['preprocess', () => s.canvas.size, 'canvas.size is not available in play mode'],
    [
        'touch',
        () => s.hud.menu.update(box),
        'hud.menu is in Runtime UI, which can be written only in preprocess',
    ],
])('%s is refused: %#', (callback, body, message) =>
    expect(inCallback(callback, body)).rejects.toThrow(message),
)

test('the starting functions find the change that is in force', async () => {
    let seen
    class Probe extends s.PlayArchetype {
        preprocess() {
            seen = {
                beats: [3, 4, 9].map((beat) => [
                    s.beatToStartingBeat(beat),
                    s.beatToStartingTime(beat),
                ]),
                times: [0.5, 1, 9].map((time) => [
                    s.timeToStartingTime(time),
                    s.timeToStartingScaledTime(time),
                ]),
            }
        }
    }
    // Beat 2 is at 1 s, beat 4 at 2 s and beat 6 at 4 s, where scaled time is 1 + 3 × 3.
    const changes = [
        s.bpmChange(0, 120),
        s.bpmChange(4, 60),
        s.timeScaleChange(2, 3),
        s.timeScaleChange(6, 0.5),
    ]
    await start(
        'play',
        { play: { archetypes: [Probe] } },
        { entities: [Probe.entity(), ...changes] },
    )
    expect(seen).toEqual({
        beats: [
            [0, 0],
            [4, 2],
            [4, 2],
        ],
        times: [
            [0, 0],
            [1, 1],
            [4, 10],
        ],
    })
})

const preprocessIn = (mode, preprocess, setup) => {
    const bases = { watch: s.WatchArchetype, preview: s.PreviewArchetype }
    class Probe extends (bases[mode] ?? s.PlayArchetype) {}
    Probe.prototype.preprocess = preprocess
    return start(
        mode,
        { [mode]: mode === 'tutorial' ? { preprocess } : { archetypes: [Probe] } },
        setup,
    )
}

test.each(['play', 'watch', 'preview', 'tutorial'])('%s mode knows of debugging', async (mode) => {
    const seen = []
    for (const debug of [false, true])
        await preprocessIn(mode, () => seen.push(s.isDebug()), { debug })
    expect(seen).toEqual([false, true])
})

test('offsets that are written move the touches and the sound', async () => {
    let seen
    class Probe extends s.PlayArchetype {
        preprocess() {
            s.setInputOffset(s.inputOffset() + 0.25)
            s.setAudioOffset(-0.5)
        }
        touch() {
            seen = [s.touches()[0].startTime, s.inputOffset(), s.audioOffset()]
        }
    }
    const session = await start('play', { play: { archetypes: [Probe] } }, { inputOffset: 0.125 })
    session.step(2, [finger(0, 0, 2)])
    expect(seen).toEqual([1.625, 0.375, -0.5])
    expect(session.conditions).toMatchObject({ inputOffset: 0.375, audioOffset: -0.5 })
    expect(session.given).toMatchObject({ inputOffset: 0.125, audioOffset: 0 })
})

test.each([
    ['tutorial', () => s.setInputOffset(1), 'the input offset is not available in tutorial mode'],
    ['preview', () => s.setAudioOffset(1), 'the audio offset is not available in preview mode'],
    ['watch', () => s.setAudioOffset(NaN), 'the audio offset must be a finite number'],
])('an offset is refused in %s mode', (mode, body, message) =>
    expect(preprocessIn(mode, body)).rejects.toThrow(message),
)

test('an offset is refused after preprocess', () =>
    expect(inCallback('touch', () => s.setInputOffset(1))).rejects.toThrow(
        'the input offset is in Runtime Environment, which can be written only in preprocess',
    ))
