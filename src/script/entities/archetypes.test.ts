import { expect, test } from 'vitest'
import { finger, inCallback, play, start } from '../engine.fixture.ts'
import {
    entityCount,
    entityInfoAt,
    entityMemory,
    EntityRef,
    getArchetypeByName,
    imported,
    isSkip,
    Judgment,
    levelLife,
    levelScore,
    PlayArchetype,
    PreviewArchetype,
    sharedMemory,
    time,
    Vec2,
    WatchArchetype,
} from '../index.ts'

const logging = (Base, log, answers) => {
    class Logger extends Base {}
    for (const [name, answer] of Object.entries(answers))
        Logger.prototype[name] = function () {
            log.push(name)
            if (name === 'touch') this.despawn = true
            return answer
        }
    return Logger
}

test('play mode runs every callback, in the order of the lifecycle', async () => {
    const log = []
    const answers = {
        preprocess: 0,
        spawnOrder: 0,
        shouldSpawn: true,
        initialize: 0,
        updateSequential: 0,
        touch: 0,
        updateParallel: 0,
        terminate: 0,
    }
    const session = await play([logging(PlayArchetype, log, answers)])
    session.step(0, [finger()])
    session.step(1, [])
    expect(log).toEqual(Object.keys(answers))
})

test('watch mode runs every callback, between the spawn and despawn times', async () => {
    const log = []
    const answers = {
        preprocess: 0,
        spawnTime: 1,
        despawnTime: 2,
        initialize: 0,
        updateSequential: 0,
        updateParallel: 0,
        terminate: 0,
    }
    const session = await start('watch', {
        watch: { archetypes: [logging(WatchArchetype, log, answers)] },
    })
    for (const now of [0.9, 1, 2]) session.step(now)
    expect(log).toEqual(Object.keys(answers))
})

test('a watch entity has a result, a state, and the clock of updateSpawn', async () => {
    const seen = []
    class Note extends WatchArchetype {
        static isScored = true
        preprocess() {
            this.result.targetTime = 3
            seen.push(this.isActive)
        }
        despawnTime() {
            return 10
        }
        updateParallel() {
            seen.push([time(), this.isActive, isSkip()])
        }
    }
    const session = await start('watch', {
        watch: { archetypes: [Note], updateSpawn: () => time() * 2 },
    })
    for (const now of [1, 4, 5]) session.step(now)
    expect(seen).toEqual([false, [1, true, true], [4, true, false]])
    expect(session.notes).toMatchObject([{ time: 3, judgment: 'perfect' }])
})

test('preview mode preprocesses, then renders, with every kind of memory', async () => {
    const seen = []
    class Mark extends PreviewArchetype {
        own = entityMemory()
        shared = sharedMemory()
        preprocess() {
            this.shared = 5
        }
        render() {
            this.own = this.shared + this.index
            seen.push([this.own, this.shared, this.ref().index])
        }
    }
    await start(
        'preview',
        { preview: { archetypes: [Mark] } },
        { entities: [Mark.entity(), Mark.entity()] },
    )
    expect(seen).toEqual([
        [5, 5, 0],
        [6, 5, 1],
    ])
})

test('callbacks run from the lowest order up, and subclasses inherit orders', async () => {
    const log = []
    class Base extends PlayArchetype {
        preprocess() {
            log.push(this.name)
        }
    }
    class Late extends Base {
        static callbackOrder = { preprocess: 1 }
    }
    class Heir extends Late {
        static callbackOrder = { touch: 5 }
    }
    await play([Heir, Late, Base])
    expect(log).toEqual(['Base', 'Heir', 'Late'])
})

test('entities wait in spawn order, are active, and despawn', async () => {
    const states = []
    class Timed extends PlayArchetype {
        at = imported()
        spawnOrder() {
            return this.at
        }
        shouldSpawn() {
            return time() >= this.at
        }
        updateParallel() {
            const other = new EntityRef(0, Timed).get()
            if (this.index === 1)
                states.push([
                    other.isWaiting,
                    other.isActive,
                    other.isDespawned,
                    entityInfoAt(0).state,
                ])
            else this.despawn = true
        }
    }
    const session = await play([Timed], [Timed.entity({ at: 1 }), Timed.entity({ at: 0 })])
    for (const now of [0, 1, 2]) session.step(now, [])
    expect(states).toEqual([
        [true, false, false, 0],
        [false, true, false, 1],
        [false, false, true, 2],
    ])
})

test('a result counts towards score and life, as the engine set them up', async () => {
    class Note extends PlayArchetype {
        static isScored = true
        preprocess() {
            levelScore.update({ perfectMultiplier: 1, greatMultiplier: 0.5 })
            levelLife.update({
                initial: 500,
                consecutiveGreatIncrement: 1,
                consecutiveGreatStep: 2,
            })
            Note.life.update({ greatIncrement: 7, missIncrement: -9 })
            Heavy.life.perfectIncrement = 30
            Heavy.score.multiplier = 3
            expect(Note.life.copy()).toEqual({
                perfectIncrement: 0,
                greatIncrement: 7,
                goodIncrement: 0,
                missIncrement: -9,
            })
        }
        updateParallel() {
            this.result.judgment = this.life.greatIncrement ? Judgment.Great : Judgment.Perfect
            this.result.accuracy = 0.25
            this.despawn = true
        }
    }
    const Heavy = Note.derive('Heavy', true)
    const session = await play([Note, Heavy, Note.derive('Unscored', false)])
    expect(session.step(0, []).standing).toMatchObject({
        life: 538,
        arcadeScore: 875_000,
        totalCount: 2,
    })
    expect(session.notes[0]).toMatchObject({ archetype: 'Note', judgment: 'great', accuracy: 0.25 })
})

test('names, ids and keys follow the real archetype, however the entity is seen', async () => {
    class First extends PlayArchetype {
        static name = 'first note'
        static key = 4
    }
    const Second = First.derive('second', true, 9)
    const Third = First.derive('third', false)
    class Other extends PlayArchetype {
        preprocess() {
            const seen = [0, 1, 2, 3].map((index) => new EntityRef(index, Other).get())
            expect(seen.map(({ id, key, name, isScored }) => [id, key, name, isScored])).toEqual([
                [0, 4, 'first note', false],
                [1, 9, 'second', true],
                [2, 4, 'third', false],
                [3, -1, 'Other', false],
            ])
            expect([
                Second.id,
                entityCount(),
                entityInfoAt(2).archetypeId,
                entityInfoAt(2).index,
            ]).toEqual([1, 4, 2, 2])
            expect(getArchetypeByName('second')).toBe(Second)
            expect(() => getArchetypeByName('fifth')).toThrow(
                'play mode has no archetype named "fifth"',
            )
            expect(() => entityInfoAt(4)).toThrow('there is no entity 4')
        }
    }
    await play([First, Second, Third, Other])
    expect.assertions(5)
})

test('references reach other entities', async () => {
    class Note extends PlayArchetype {
        lane = imported()
        next = imported(EntityRef.to(() => Note))
        anything = imported(EntityRef)
        kept = entityMemory(EntityRef.to(() => Note))
        describe() {
            return 'plain'
        }
        preprocess() {
            if (this.index !== 0) return
            const { next, anything } = this
            expect([next.index, next.archetype(), anything.archetype()]).toEqual([
                1,
                Note,
                undefined,
            ])
            expect([next.get().lane, next.get().describe(), anything.get().describe()]).toEqual([
                7,
                'special',
                'special',
            ])
            expect([next.archetypeMatches(), next.archetypeMatches({ orDerived: true })]).toEqual([
                false,
                true,
            ])
            expect(next.withArchetype(Special).archetypeMatches()).toBe(true)
            expect([anything.getAs(Note).lane, next.get().next.get().lane]).toEqual([7, 3])
            this.kept = next.get().ref()
            expect([
                this.kept.index,
                this.ref().archetypeMatches(),
                new EntityRef(9, Note).archetypeMatches(),
            ]).toEqual([1, true, false])
        }
    }
    class Special extends Note {
        describe() {
            return 'special'
        }
    }
    const first = Note.entity({ lane: 3 })
    const second = Special.entity({ lane: 7, next: first.ref() })
    first.set({ next: second.ref(), anything: second.ref() })
    await play([Note, Special], [first, second])
    expect.assertions(6)
})

test('spawn fills entity memory, and the entity appears in the next frame', async () => {
    const seen = []
    class Spark extends PlayArchetype {
        age = entityMemory()
        at = entityMemory(Vec2)
        updateParallel() {
            seen.push([time(), this.age, this.at.tuple, this.name])
        }
    }
    class Source extends PlayArchetype {
        initialize() {
            Spark.spawn({ at: new Vec2(1, 2) })
        }
    }
    const session = await play([Source, Spark], [Source.entity()])
    for (const now of [0, 1]) session.step(now, [])
    expect(seen).toEqual([[1, 0, [1, 2], 'Spark']])
})

test('watch mode spawns in preprocess, and nowhere else', async () => {
    class Spark extends WatchArchetype {
        until = entityMemory()
        preprocess() {
            Spark.spawn({ until: 1 })
        }
        despawnTime() {
            return this.until
        }
        updateParallel() {
            Spark.spawn()
        }
    }
    const session = await start('watch', { watch: { archetypes: [Spark] } })
    expect(() => session.step(0)).toThrow('watch mode can spawn Spark only in preprocess')
})

test.each([
    [
        'updateParallel',
        () => JSON.parse('{'),
        /^Probe\.updateParallel, entity 0, at 0\.000 s: .*JSON/,
    ],
    [
        'shouldSpawn',
        () => undefined,
        'Probe.shouldSpawn, entity 0, at 0.000 s: it must return a value',
    ],
    ['initialize', async () => {}, 'a callback cannot be async'],
])('a faulty %s names itself', (callback, body, message) =>
    expect(inCallback(callback, body)).rejects.toThrow(message),
)
