import { expect, test } from 'vitest'
import { inCallback, play, start } from '../engine.fixture.ts'
import * as s from '../index.ts'

class Note extends s.PlayArchetype {
    static isScored = true
    judgment = s.imported()
    weight = s.imported()
    penalty = s.imported()

    preprocess() {
        s.levelScore.perfectMultiplier = 1
        Note.life.missIncrement = -100
        this.entityScore.multiplier = this.weight
        this.entityLife.update({ missIncrement: -this.penalty })
    }
    updateParallel() {
        this.result.judgment = this.judgment
        this.despawn = true
    }
}

test("an entity's score and life add to those of its archetype", async () => {
    const session = await play(
        [Note],
        [
            Note.entity({ judgment: s.Judgment.Perfect, weight: 2, penalty: 500 }),
            Note.entity({ judgment: s.Judgment.Miss, penalty: 25 }),
        ],
    )
    // The Perfect weighs 1 + 2 of a total of 4, and the Miss costs 100 + 25.
    expect(session.step(0, []).standing).toMatchObject({ arcadeScore: 750_000, life: 875 })
})

test("in watch mode too, one entity can set another's score and life", async () => {
    class Watched extends s.WatchArchetype {
        static isScored = true
        preprocess() {
            this.result.targetTime = 1 + this.index
            if (this.index === 0) return
            s.levelScore.perfectMultiplier = 1
            s.levelLife.initial = 500
            const other = new s.EntityRef(0).getAs(Watched)
            other.entityScore.multiplier = 3
            other.entityLife.perfectIncrement = 7
        }
    }
    const entities = [Watched.entity(), Watched.entity()]
    const session = await start('watch', { watch: { archetypes: [Watched] } }, { entities })
    expect(session.step(1.5).standing).toMatchObject({ arcadeScore: 800_000, life: 507 })
})

test('a field may have the name of either', async () => {
    let seen
    class Older extends s.PlayArchetype {
        entityScore = s.entityMemory()
        entityLife = s.entityMemory()
        updateParallel() {
            seen = [(this.entityScore += 2), (this.entityLife += 3)]
        }
    }
    ;(await play([Older])).step(0, [])
    expect(seen).toEqual([2, 3])
})

test.each([
    ['play', s.PlayArchetype],
    ['watch', s.WatchArchetype],
])('scheduled life arrives at its time in %s mode', async (mode, Base) => {
    class Drain extends Base {
        preprocess() {
            s.addLifeScheduled(50, 2)
            s.addLifeScheduled(-300, 1)
        }
    }
    const session = await start(mode, { [mode]: { archetypes: [Drain] } })
    expect([0.5, 1, 1.5, 2].map((time) => session.step(time, []).standing.life)).toEqual([
        1000, 700, 700, 750,
    ])
})

test.each([
    [
        'touch',
        () => s.addLifeScheduled(1, 1),
        'addLifeScheduled() can be called only in preprocess',
    ],
    ['preprocess', () => s.addLifeScheduled(Infinity, 1), 'was given Infinity and 1'],
    ['preprocess', () => s.addLifeScheduled(1, NaN), 'was given 1 and NaN'],
    [
        'touch',
        function () {
            this.entityScore.multiplier = 1
        },
        'entityScore.multiplier is in Entity Score, which can be written only in preprocess',
    ],
    [
        'touch',
        function () {
            this.entityLife.missIncrement = 1
        },
        'entityLife.missIncrement is in Entity Life, which can be written only in preprocess',
    ],
    [
        'preprocess',
        () => s.getArchetypeByName('Probe', Note),
        'the archetype "Probe" does not derive from Note',
    ],
])('%s is refused: %#', (callback, body, message) =>
    expect(inCallback(callback, body)).rejects.toThrow(message),
)

test('an archetype that is found by name has its id, life, score and spawn', async () => {
    const seen = []
    class Spark extends s.PlayArchetype {
        size = s.entityMemory()
        initialize() {
            seen.push(this.size, this.life.missIncrement, Big.score.multiplier)
        }
    }
    const Big = Spark.derive('Big', false)
    class Stage extends s.PlayArchetype {
        preprocess() {
            const found = s.getArchetypeByName('Big', Spark)
            seen.push(found.id)
            found.life.missIncrement = -4
            found.score.multiplier = 5
            found.spawn({ size: 3 })
        }
    }
    ;(await play([Stage, Spark, Big], [Stage.entity()])).step(0, [])
    expect(seen).toEqual([2, 3, -4, 5])
})

test('preview mode says that it has no life', async () => {
    class Chart extends s.PreviewArchetype {
        preprocess() {
            s.getArchetypeByName('Chart').life.missIncrement = 1
        }
    }
    await expect(start('preview', { preview: { archetypes: [Chart] } })).rejects.toThrow(
        'life.missIncrement is not available in preview mode',
    )
})
