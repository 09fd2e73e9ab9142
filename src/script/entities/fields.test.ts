import { expect, test } from 'vitest'
import { finger, play, start } from '../engine.fixture.ts'
import {
    arrayOf,
    bpmChange,
    defineEngine,
    entityData,
    entityMemory,
    EntityRef,
    exported,
    fromEntities,
    imported,
    Interval,
    isReplay,
    Judgment,
    PlayArchetype,
    Quad,
    Rect,
    sharedMemory,
    StandardArchetypeName,
    StandardImport,
    time,
    timeScaleChange,
    Vec2,
    WatchArchetype,
} from '../index.ts'

const firstFields = (session) => session.machine.program.fieldsOf(0)

test('imports come from the level by name, and entity data does not', async () => {
    class Note extends PlayArchetype {
        beat = StandardImport.Beat
        lane = imported({ name: 'column' })
        size = imported({ default: 2 })
        isGold = imported(Boolean)
        at = imported(Vec2, { name: 'place' })
        twice = entityData()
        preprocess() {
            this.twice += this.lane * 2
            this.beat += 1
        }
    }
    const entity = Note.entity({ beat: 4, lane: 3, isGold: true, at: new Vec2(5, 6) })
    expect(Object.fromEntries(entity.values)).toEqual({
        '#BEAT': 4,
        column: 3,
        isGold: 1,
        'place.x': 5,
        'place.y': 6,
    })
    entity.values.set('twice', 100)
    expect(firstFields(await play([Note], [entity]))).toEqual({
        beat: 5,
        lane: 3,
        size: 2,
        isGold: true,
        at: { x: 5, y: 6 },
        twice: 6,
    })
})

test('timing changes are entities with standard names', async () => {
    class Bpm extends PlayArchetype {
        static name = StandardArchetypeName.BpmChange
        bpm = StandardImport.Bpm
    }
    class Scale extends PlayArchetype {
        static name = StandardArchetypeName.TimeScaleChange
        scale = StandardImport.TimeScale
    }
    const { machine } = await play([Bpm, Scale], [bpmChange(0, 120), timeScaleChange(2, 0.5)])
    expect([0, 1].map(machine.program.fieldsOf)).toEqual([{ bpm: 120 }, { scale: 0.5 }])
})

test('exports, judgment and accuracy reach the same entity in watch mode', async () => {
    class Played extends PlayArchetype {
        static name = 'Note'
        static isScored = true
        hitAt = exported(Vec2)
        count = exported({ name: '#COUNT' })
        updateParallel() {
            this.hitAt = new Vec2(1, 2)
            this.count = 3
            this.result.update({ judgment: Judgment.Good, accuracy: -0.125 })
            this.despawn = true
        }
    }
    class Watched extends WatchArchetype {
        static name = 'Note'
        static isScored = true
        hitAt = imported(Vec2)
        total = imported({ name: '#COUNT' })
        judgment = StandardImport.Judgment
        accuracy = StandardImport.Accuracy
        isReplay = entityMemory(Boolean)
        preprocess() {
            this.isReplay = isReplay()
        }
    }
    const session = await play([Played])
    session.step(0, [])
    const watch = await start(
        'watch',
        { watch: { archetypes: [Watched] } },
        { performance: session.recordedPlay() },
    )
    expect(firstFields(watch)).toEqual({
        hitAt: { x: 1, y: 2 },
        total: 3,
        judgment: 3,
        accuracy: -0.125,
        isReplay: true,
    })
})

test('records and arrays are live views, with their methods, that assignment copies into', async () => {
    class Shapes extends PlayArchetype {
        quad = entityMemory(Quad)
        spans = sharedMemory(arrayOf(Interval, 2))
        total = entityMemory()
        preprocess() {
            this.quad = new Rect({ l: 0, r: 1, b: 2, t: 3 }).toQuad()
            const { bl, tl, tr, br } = this.quad
            this.quad = new Quad({ bl: tr, tl, tr: bl, br })
            bl.x += 10
            this.spans.fill(new Interval(1, 4))
            this.spans[1].end = 0.1
            for (const span of this.spans) this.total += span.length
            expect(this.quad.bl).toBe(bl)
            expect(() => (this.spans[2] = Interval.zero())).toThrow(TypeError)
        }
    }
    expect(firstFields(await play([Shapes]))).toMatchObject({
        quad: { bl: { x: 11, y: 3 }, tr: { x: 0, y: 2 } },
        spans: [
            { start: 1, end: 4 },
            { start: 1, end: Math.fround(0.1) },
        ],
        total: expect.closeTo(2.1),
    })
})

test('snapshots hold every field, and two sessions of one engine share none', async () => {
    class Counter extends PlayArchetype {
        own = entityMemory()
        shared = sharedMemory()
        updateSequential() {
            this.own += 1
            this.shared += 2
        }
    }
    const [one, other] = [await play([Counter]), await play([Counter])]
    one.step(0, [])
    const snapshot = one.snapshot()
    for (const now of [1, 2, 3]) for (const session of [one, other]) session.step(now, [])
    one.restore(snapshot)
    expect([one, other].map(firstFields)).toEqual([
        { own: 1, shared: 2 },
        { own: 3, shared: 6 },
    ])
})

class Base extends PlayArchetype {
    lane = imported()
    width = entityData()
    hits = sharedMemory(Vec2)
    secret = entityMemory()
    endTime = exported()
}
const neighbour = () => new EntityRef(1, Base).get()

const run = async (callback, body) => {
    class Note extends Base {}
    Note.prototype[callback] = function () {
        body(this, Note)
    }
    const session = await play([Note, Base])
    for (const now of [0, 1]) session.step(now, [finger()])
    return session
}

test.each([
    [
        'updateParallel',
        (note) => (note.hits.x = 1),
        'Note.hits.x is in Entity Shared Memory, which can be written only in preprocess, updateSequential and touch',
    ],
    ['initialize', (note) => (note.hits = Vec2.zero()), 'Note.hits is in Entity Shared Memory'],
    [
        'touch',
        (note) => (note.lane = 1),
        'Note.lane is in Entity Data, which can be written only in preprocess',
    ],
    ['updateSequential', (note) => (note.width = 1), 'Note.width is in Entity Data'],
    ['touch', (note) => (note.life.missIncrement = 1), 'life.missIncrement is in Archetype Life'],
    ['touch', (note) => note.endTime, 'Note.endTime is exported, and an export is write-only'],
    ['touch', () => neighbour().secret, 'Base.secret is private to entity 1'],
    ['touch', () => (neighbour().endTime = 1), 'Base.endTime is private to entity 1'],
    ['touch', () => (neighbour().despawn = true), 'entity.despawn is private to entity 1'],
    [
        'touch',
        (note) => (note.count = 1),
        'Note.count is not a field, so snapshots and replays would miss it',
    ],
    [
        'touch',
        (note) => (note.secret = undefined),
        'Note.secret needs a number, and was given undefined',
    ],
    ['touch', (note) => (note.hits = 3), 'Note.hits needs an object, and was given number'],
    ['touch', (_, Note) => Note.spawn({ lane: 1 }), 'Note.lane is not an entityMemory() field'],
    [
        'touch',
        () => Base.derive('Stranger', false).spawn(),
        "Stranger is not among the engine's play archetypes",
    ],
    [
        'initialize',
        (note, Note) => Note.spawn() ?? note.lane,
        'Note.lane exists only for entities of the level',
    ],
])('%s breaks a rule: %#', async (callback, body, message) => {
    const fault = await run(callback, body).catch((error) => error)
    expect(fault.site).toMatchObject({ archetype: 'Note', callback })
    expect(fault.message).toContain(message)
})

test.each(['preprocess', 'updateSequential', 'touch'])(
    "%s may write another entity's shared memory",
    async (callback) => {
        const { machine } = await run(callback, () => (neighbour().hits.y = 4))
        expect(machine.program.fieldsOf(1).hits).toEqual({ x: 0, y: 4 })
    },
)

test.each([
    [
        class A extends Base {
            big = entityData(arrayOf(Number, 31))
        },
        'A.big does not fit: Entity Data holds 32 cells, and this makes 33',
    ],
    [
        class A extends Base {
            big = sharedMemory(arrayOf(Vec2, 16))
        },
        'A.big does not fit: Entity Shared Memory holds 32 cells',
    ],
    [
        class A extends Base {
            big = entityMemory(arrayOf(Quad, 8))
        },
        'A.big does not fit: Entity Memory holds 64 cells',
    ],
    [
        class A extends Base {
            count = 0
        },
        'A.count is not a field',
    ],
    [
        class A extends Base {
            touch = () => {}
        },
        'A.touch is not a field',
    ],
    [
        class A extends Base {
            #count = 0
            touch() {
                return this.#count
            }
        },
        'A.#count: entities cannot have # members',
    ],
    [
        class A extends Base {
            index = imported()
        },
        'A.index: the archetype already has a member of that name',
    ],
    [
        class A extends Base {
            text = entityMemory(String)
        },
        'A.text: memory holds Number, Boolean',
    ],
    [
        class A extends Base {
            static callbackOrder = { render: 1 }
        },
        'play mode has no callback "render"',
    ],
    [class A extends WatchArchetype {}, 'play archetype A must extend PlayArchetype'],
    [Base, 'two play archetypes are named "Base"'],
])('a faulty archetype is refused when its engine is defined: %#', (type, message) =>
    expect(() => defineEngine({ name: 'test', play: { archetypes: [Base, type] } })).toThrow(
        message,
    ),
)

test('other mistakes are refused where they are made', () => {
    class Watched extends WatchArchetype {
        lost = exported()
    }
    class Linked extends PlayArchetype {
        next = imported(EntityRef)
    }
    expect(() => Watched.entity({ lost: 1 })).toThrow('Watched.lost: only play mode can export')
    expect(() => new Base()).toThrow('Entities come from Base.entity() or Base.spawn()')
    expect(() => Base.entity({ secret: 1 })).toThrow('Base.secret is not an imported() field')
    expect(() => fromEntities([Linked.entity({ next: Base.entity().ref() })])).toThrow(
        'Linked.next refers to a Base that is not in the level',
    )
    expect(time).toThrow('time() can be used only inside a callback')
})
