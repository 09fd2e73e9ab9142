import { describe, expect, test } from 'vitest'
import { drawsOf, finger, inCallback, start } from '../engine.fixture.ts'
import * as s from '../index.ts'

const square = new s.Rect({ l: -1, r: 2, b: -3, t: 4 })
const corners = [-1, -3, -1, 4, 2, 4, 2, -3]

const inWatch = (body, setup) => {
    class Probe extends s.WatchArchetype {}
    Probe.prototype.preprocess = body
    return start('watch', { watch: { archetypes: [Probe] } }, setup)
}

describe('level memory and level data', () => {
    const Memory = s.levelMemory({ count: Number, isOn: Boolean })
    const place = s.levelMemory(s.Vec2)
    const Data = s.levelData({ span: s.Interval })

    test('declarations do not overlap, and restart puts them back', async () => {
        const seen = []
        class Probe extends s.PlayArchetype {
            preprocess() {
                Data.span = new s.Interval(1, 9)
            }
            touch() {
                place.set(5, 6)
                Memory.count += 1
            }
            updateParallel() {
                seen.push([Memory.count, Memory.isOn, place.y, Data.span.mid])
            }
        }
        const session = await start('play', { play: { archetypes: [Probe] } })
        session.step(0, [finger()])
        session.restart()
        session.step(0, [])
        expect(seen).toEqual([
            [1, false, 6, 5],
            [0, false, 0, 5],
        ])
    })

    const halves = [1, 2].map(() => s.levelData({ big: s.arrayOf(Number, 3000) }))

    test.each([
        ['updateParallel', () => (Memory.count = 1), 'levelMemory.count is in Level Memory'],
        [
            'touch',
            () => (Data.span.end = 1),
            'levelData.span.end is in Level Data, which can be written only in preprocess',
        ],
        [
            'preprocess',
            () => halves.map(({ big }) => big[0]),
            'levelData.big[1096] does not fit: Level Data holds 4096 cells',
        ],
    ])('%s breaks a rule', (callback, body, message) =>
        expect(inCallback(callback, body)).rejects.toMatchObject({
            site: { archetype: 'Probe', callback },
            message: expect.stringContaining(message),
        }),
    )
})

describe('streams', () => {
    const Streams = s.streams({
        path: s.stream(s.Vec2),
        keys: s.streamGroup(Boolean, 2),
        seed: Number,
        origin: s.Vec2,
    })
    const record = () => {
        Streams.path.set(1, new s.Vec2(0, 10))
        Streams.path.set(3, new s.Vec2(4, 20))
        Streams.keys.at(1).set(0.1, false)
        Streams.keys.at(1).set(2, true)
        Streams.seed = 7
        Streams.origin = new s.Vec2(8, 9)
    }

    test('watch mode reads what play mode wrote', async () => {
        const performance = (await inCallback('touch', record)).recordedPlay()
        await inWatch(
            () => {
                const { path, keys, seed, origin } = Streams
                expect([0, 2, 9].flatMap((key) => path.get(key).tuple)).toEqual([
                    0, 10, 2, 15, 4, 20,
                ])
                expect([
                    path.nextKey(1),
                    path.nextKey(3.1),
                    path.previousKey(3),
                    path.previousKeyInclusive(3),
                ]).toEqual([3, 3.1, 1, 3])
                expect([
                    keys.at(1).has(0.1),
                    keys.at(1).get(1.9),
                    keys.at(1).get(2),
                    keys.at(0).get(2),
                ]).toEqual([true, false, true, false])
                expect([seed, origin]).toEqual([7, new s.Vec2(8, 9)])
                expect(() => keys.at(2)).toThrow('streams.keys has 2 streams, and none at 2')
            },
            { performance },
        )
        expect.assertions(5)
    })

    test('they are write-only in play mode and read-only in watch mode', async () => {
        await expect(inCallback('touch', () => Streams.seed)).rejects.toThrow(
            'streams.seed can be read only in watch mode',
        )
        await expect(inWatch(record)).rejects.toThrow(
            'streams.path can be written only in play mode',
        )
    })
})

const skin = s.skin({
    renderMode: s.RenderMode.Standard,
    note: s.StandardSprite.NoteHeadRed,
    other: s.sprite('other'),
})

test('a skin declares sprites, tells which are there, and draws them', async () => {
    const { data, frame } = await inCallback(
        'updateParallel',
        () => {
            expect([skin.note.isAvailable, skin.other.isAvailable]).toEqual([true, false])
            skin.note.draw(square)
            skin.other.draw(square.toQuad(), [5, 6], 0.5)
        },
        { skin },
    )
    expect(data.skin).toEqual({
        renderMode: 'standard',
        sprites: [
            { name: '#NOTE_HEAD_RED', id: 0 },
            { name: 'other', id: 1 },
        ],
    })
    expect(drawsOf(frame)).toEqual([
        { sprite: 0, corners, z: [0, 0, 0, 0], alpha: 1 },
        { sprite: 1, corners, z: [5, 6, 0, 0], alpha: 0.5 },
    ])
    expect(s.skin({}).renderMode).toBe('default')
    await expect(inCallback('touch', () => skin.note.draw(square))).rejects.toThrow(
        `not the engine's "skin"`,
    )
})

test('effects play, schedule and loop', async () => {
    const effects = s.effects({ other: s.effect('other'), hit: s.StandardEffect.Perfect })
    const { frame } = await inCallback(
        'touch',
        () => {
            expect([effects.hit.isAvailable, effects.other.isAvailable]).toEqual([true, false])
            effects.hit.play()
            effects.hit.play()
            effects.hit.schedule(2)
            effects.hit.loop().stop()
            effects.hit.scheduleLoop(3).stop(4)
        },
        { effects },
    )
    expect(frame.sounds).toEqual([
        { type: 'play', clip: 1 },
        { type: 'play', clip: 1, time: 2 },
        { type: 'loop', clip: 1, loop: 1 },
        { type: 'stop', loop: 1 },
        { type: 'loop', clip: 1, loop: 2, time: 3 },
        { type: 'stop', loop: 2, time: 4 },
    ])
})

test('particles spawn, move and are destroyed', async () => {
    const particles = s.particles({
        other: s.particle('other'),
        hit: s.StandardParticle.NoteCircularTapRed,
    })
    const { frame } = await inCallback(
        'touch',
        () => {
            expect([particles.hit.isAvailable, particles.other.isAvailable]).toEqual([true, false])
            particles.hit.spawn(square, 1).destroy()
            particles.hit.spawn(s.Rect.zero(), 3, true).move(square)
        },
        { particles },
    )
    expect(frame.particles.count).toBe(1)
    expect([...frame.particles.cells.subarray(1, 13)]).toEqual([1, ...corners, 0, 3, 1])
})

test('a bucket has sprites, a unit and a window, and takes notes', async () => {
    const icon = s.bucketSprite({
        sprite: skin.other,
        fallbackSprite: skin.note,
        x: 0,
        y: 1,
        w: 2,
        h: 3,
        rotation: -90,
    })
    const buckets = s.buckets({
        empty: s.bucket({ sprites: [] }),
        tap: s.bucket({ sprites: [icon], unit: s.StandardText.MillisecondUnit }),
    })
    const [perfect, great, good] = [1, 2, 3].map((size) => new s.Interval(-size, size))
    class Note extends s.PlayArchetype {
        static isScored = true
        preprocess() {
            buckets.tap.window = new s.JudgmentWindow({ perfect, great, good }).multiply(50)
            expect([this.result.bucket, buckets.tap.window.judge(120, 0)]).toEqual([
                undefined,
                s.Judgment.Good,
            ])
            this.result.update({ bucket: buckets.tap, bucketValue: 12, haptic: s.Haptic.Heavy })
            expect(this.result.bucket).toBe(buckets.tap)
            this.despawn = true
        }
    }
    const session = await start('play', { skin, buckets, play: { archetypes: [Note] } })
    expect(session.data.buckets[1]).toEqual({
        unit: '#MILLISECOND_UNIT',
        sprites: [{ id: 1, fallbackId: 0, x: 0, y: 1, w: 2, h: 3, rotation: -90 }],
    })
    expect(session.bucketWindows[1]).toEqual({
        perfect: [-50, 50],
        great: [-100, 100],
        good: [-150, 150],
    })
    session.step(0, [])
    expect(session.notes).toMatchObject([{ bucket: 1, bucketValue: 12, haptic: 3 }])
})

test("options reach the configuration, and give callbacks the player's values", async () => {
    const common = { standard: true, advanced: false, scope: 'mine' }
    const options = s.options({
        size: s.sliderOption({
            ...common,
            name: 'Size',
            default: 0.5,
            min: 0,
            max: 1,
            step: 0.25,
            unit: 'cm',
        }),
        mirror: s.toggleOption({ default: true }),
        side: s.selectOption({ default: 'right', values: ['left', 'right'] }),
    })
    let seen
    const { level } = await inCallback(
        'touch',
        () => (seen = { ...options }),
        { options },
        { options: [0.75, 0] },
    )
    expect(seen).toEqual({ size: 0.75, mirror: false, side: 1 })
    expect(level.engine.configuration.options).toEqual([
        {
            ...common,
            type: 'slider',
            name: 'Size',
            def: 0.5,
            min: 0,
            max: 1,
            step: 0.25,
            unit: 'cm',
        },
        { type: 'toggle', name: 'mirror', def: 1 },
        { type: 'select', name: 'side', def: 1, values: ['left', 'right'] },
    ])
    expect(() => s.sliderOption({ name: 'Size', default: 2, min: 0, max: 1, step: 1 })).toThrow(
        'Size needs min <= default',
    )
    expect(() => s.selectOption({ default: 'up', values: ['left'] })).toThrow('no value "up"')
})

test('the UI configuration has defaults for what it leaves out', () => {
    const ui = {
        scope: 'mine',
        primaryMetric: 'accuracy',
        comboVisibility: { alpha: 0.5 },
        judgmentErrorMin: 20,
        judgmentAnimation: { alpha: { start: 1, end: 0, duration: 2, ease: 'outQuad' } },
    }
    expect(s.defineEngine({ name: 'test', ui }).configuration.ui).toMatchObject({
        ...ui,
        secondaryMetric: 'life',
        comboVisibility: { scale: 1, alpha: 0.5 },
        judgmentAnimation: {
            scale: { from: 1, to: 1 },
            alpha: { from: 1, to: 0, duration: 2, ease: 'outQuad' },
        },
        comboAnimation: { scale: { from: 1.2, to: 1, duration: 0.2, ease: 'inCubic' } },
        judgmentErrorStyle: 'late',
        judgmentErrorPlacement: 'top',
    })
})

test('a tutorial navigates, shows instructions and paints icons', async () => {
    const instructions = s.instructions({
        tap: s.StandardInstruction.Tap,
        other: s.instruction('Wave'),
    })
    const instructionIcons = s.instructionIcons({
        other: s.instructionIcon('wave'),
        hand: s.StandardInstructionIcon.Hand,
    })
    const State = s.levelMemory({ lesson: Number })
    const tutorial = {
        instructions,
        instructionIcons,
        preprocess: () => (State.lesson = 1),
        navigate: () => (State.lesson += s.navigationDirection()),
        update: () => {
            if (State.lesson === 1) instructions.other.show()
            else s.clearInstruction()
            instructionIcons.hand.paint(new s.Vec2(State.lesson, 2), 3, 90)
        },
    }
    const session = await start('tutorial', { tutorial })
    expect(session.data.instruction).toEqual({
        texts: [
            { name: '#TAP', id: 0 },
            { name: 'Wave', id: 1 },
        ],
        icons: [
            { name: 'wave', id: 0 },
            { name: '#HAND', id: 1 },
        ],
    })
    expect(session.step(0)).toMatchObject({
        instruction: 1,
        paints: [{ icon: 1, x: 1, y: 2, size: 3, rotation: 90, alpha: 1 }],
    })
    expect(session.step(1, -1)).toMatchObject({ instruction: -1, paints: [{ x: 0 }] })
})
