import { expect, test } from 'vitest'
import { levelOf } from './engine.fixture.ts'
import * as s from './index.ts'

const warningsOf = async (options) => {
    const engine = s.defineEngine({ name: 'test', ...options })
    const { warnings } = await levelOf({
        engine,
        levels: [{ name: 'test', data: s.fromEntities([]) }],
    })
    return warnings
}

/** Each warning's two quoted names. */
const slipsOf = async (options) =>
    (await warningsOf(options)).map(({ message }) => message.match(/(?<=")\w+(?=")/g).join(' '))

const inPlay = (...archetypes) => slipsOf({ play: { archetypes } })

test('a misspelt callback is named with its class, once for all that inherit it', async () => {
    class Note extends s.PlayArchetype {
        updateParalel() {}
    }
    const archetypes = [Note.derive('Tap', true), Note.derive('Flick', true)]
    expect(await warningsOf({ play: { archetypes } })).toEqual([
        {
            code: 'unknown-name',
            message:
                'the play archetype Note has "updateParalel", which Judgeline does not use; did you mean "updateParallel"?',
        },
    ])
})

test.each([
    ['update_sequential', 'updateSequential'],
    ['preProcess', 'preprocess'],
    ['initialise', 'initialize'],
    ['shuoldSpawn', 'shouldSpawn'],
    ['tocuh', 'touch'],
    ['touc', 'touch'],
])('%s is taken for %s', async (name, meant) => {
    class Note extends s.PlayArchetype {
        [name]() {}
    }
    expect(await inPlay(Note)).toEqual([`${name} ${meant}`])
})

test('a slip is found where a parent has the callback, and in a static member', async () => {
    class Note extends s.PlayArchetype {
        touch() {}
    }
    class Flick extends Note {
        static is_scored = true
        tuch() {}
    }
    expect(await inPlay(Flick)).toEqual(['is_scored isScored', 'tuch touch'])
})

test('helpers and getters with names like callbacks are left alone', async () => {
    class Note extends s.PlayArchetype {
        get terminated() {
            return false
        }
        shouldDespawn() {}
        touched() {}
        initialized() {}
        updateParallel2() {}
        updateParallel() {
            this.shouldDespawn()
        }
    }
    class Stage extends s.PlayArchetype {
        touch() {
            Note.at(0).initialized()
        }
    }
    expect(await inPlay(Note, Stage)).toEqual([])
})

test('the keys of the engine and the callbacks of every mode are checked', async () => {
    class Watched extends s.WatchArchetype {
        despawntime() {}
    }
    class Shown extends s.PreviewArchetype {
        rendr() {}
    }
    const slips = await slipsOf({
        effect: {},
        watch: { archetypes: [Watched], updateSpwan: () => 0 },
        preview: { archetypes: [Shown] },
        tutorial: { updat() {} },
    })
    expect(slips.toSorted()).toEqual([
        'despawntime despawnTime',
        'effect effects',
        'rendr render',
        'updat update',
        'updateSpwan updateSpawn',
    ])
})
