import { readFileSync } from 'node:fs'
import { strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { modes } from '../../content/catalog.ts'
import { backendFor } from '../../vm/backend.ts'
import { FindingList } from '../passes/finding-list.ts'
import { Plays } from '../passes/plays.ts'
import { compareBaseline } from './compare.ts'
import { knobLevel } from './engine.fixture.ts'
import { readBaseline, writeBaseline } from './file.ts'
import { planBaseline } from './plan.ts'
import { recordBaseline } from './record.ts'

const backend = backendFor(knobLevel().engine)

const record = async (level, conditions = {}, ids = /./) => {
    const setup = { backend, ...conditions }
    const planned = await planBaseline(new Plays(level, setup))
    const scenarios = planned.filter(({ id }) => ids.test(id))
    return writeBaseline(await recordBaseline(level, setup, scenarios, modes), 'file')
}

const saved = await record(knobLevel())

const compare = (level, bytes = saved) =>
    compareBaseline(level, { backend }, readBaseline(bytes, 'file'), 'file')

/** Makes only the runs whose ids match, which is quicker. */
const compareIn = (ids, level, bytes = saved) => {
    const baseline = readBaseline(bytes, 'file')
    const runs = baseline.runs.filter(({ id }) => ids.test(id))
    return compareBaseline(level, { backend }, { ...baseline, runs }, 'file')
}

const withoutTutorial = (level) => ({ ...level, engine: { ...level.engine, tutorial: undefined } })
const allButTutorials = /^(?!.*tutorial)/

test('the same build saves the same bytes', async () => {
    expect(await record(knobLevel())).toEqual(saved)
})

test('a baseline of version 2 still opens, matches, and shows a change', async () => {
    const released = readFileSync(new URL('fixtures/v2.baseline.zip', import.meta.url))
    expect(await compare(knobLevel(), released)).toEqual([])
    expect(await compareIn(/^exact$/, knobLevel({ clip: 1 }), released)).toHaveLength(1)
})

test('new ids, callback orders and rounding are no change', async () => {
    const drift = ['Subtract', ['Divide', ['Multiply', ['Get', 1001, 0], 7], 7], ['Get', 1001, 0]]
    const level = knobLevel({ drift, clip: 1, missClip: 0, effect: 1, exportScale: 1.0000001 })
    const { play } = level.engine
    const swapped = ['second', 'first', 'missing'].map((name, id) => ({ name, id }))
    play.effect = { clips: swapped }
    play.particle = { effects: swapped }
    play.archetypes[1].updateParallel.order = -3
    // The stage's loop is the other use of a clip's id.
    const loop = play.nodes.find(({ func }) => func === 'PlayLoopedScheduled')
    play.nodes[loop.args[0]] = { value: 0 }
    expect(await compareIn(allButTutorials, level)).toEqual([])
})

describe('one change is one finding', () => {
    const plays = /^(exact|missed|mixed|early|late)(-replay)?$/
    test.each([
        [
            { clip: 1 },
            plays,
            /^in frame 30 of the exact play, the sound "first" is gone since the baseline; the sound "second" is new/,
            { entity: 1 },
        ],
        [{ missClip: 0 }, plays, /of the play with \w+ touches, the sound/, { archetype: 'Note' }],
        [
            { loopSeconds: 0.6 },
            plays,
            /the time of the end of the looped sound "second" is 0.6, and was 0.5/,
            { entity: 0 },
        ],
        [
            { autoplayDelay: 0.05 },
            /^autoplay/,
            /frame 30 of the autoplay, the time of the sound "first" is 0.55/,
            { count: 2 },
        ],
        [
            { effect: 1 },
            plays,
            /effect of particle effect 1 is "second", and was "first"/,
            { callback: 'touch', entity: 1 },
        ],
        [
            { effectSeconds: 0.3 },
            plays,
            /duration of particle effect 1 \("first"\) is 0.3/,
            { entity: 1 },
        ],
        [{ haptic: 2 }, plays, /the haptic of the note is 2, and was 0/, { entity: 1, count: 2 }],
        [
            { exportScale: 2 },
            plays,
            /early touches, the value of the export "error" is/,
            { archetype: 'Note' },
        ],
        [
            { streamValue: 6 },
            plays,
            /the value of entry 1 of stream 3 is 6, and was 5/,
            { mode: 'play' },
        ],
        [{ greatScore: 0.8 }, plays, /the Great multiplier of the score is 0.8, and was 0.7 /, {}],
        [
            { missLife: -90 },
            plays,
            /the life for a Miss of the archetype Note is -90/,
            { archetype: 'Note' },
        ],
        [{ menuWidth: 0.3 }, plays, /the width of the HUD element "menu" is 0.3, and was 0.2 /, {}],
        [{ backgroundLeft: -3 }, plays, /x1 of the background is -3/, {}],
        [
            { replayShift: 0 },
            plays,
            /of the replay of the play with early touches, y1 of draw 1/,
            { mode: 'watch' },
        ],
        [
            { sizeAfterSeek: 0.6 },
            /^(autoplay|mixed|seeks)$/,
            /after a seek, x1 of draw 1/,
            { entity: 0 },
        ],
        [
            { goodWindow: 0.147 },
            /^(exact|good-.*)$/,
            /just inside the early edge of Good, the judgment of the note is miss, and was good/,
            { entity: 1 },
        ],
        [
            { reach: 0.32 },
            /^(exact|left-.*)$/,
            /just outside the left edge of the hit boxes, the judgment of the note is perfect/,
            { entity: 1 },
        ],
        [{ canvasSize: 5 }, /^preview/, /^in the preview, the size of the canvas is 5/, {}],
        [
            { printScale: 2 },
            /^preview/,
            /the value of a printed number is 1, and was 0.5/,
            { entity: 1, count: 2 },
        ],
        [{ iconSize: 0.3 }, /^tutorial/, /size of icon 1 \("#HAND"\) is 0.3/, { mode: 'tutorial' }],
        [{ instruction: -1 }, /^tutorial/, /the number of instructions is 0, .*"#TAP" is gone/, {}],
    ])('%o', async (knobs, ids, message, details) => {
        expect(await compareIn(ids, knobLevel(knobs))).toMatchObject([
            { code: 'baseline-changed', message: expect.stringMatching(message), ...details },
        ])
    })

    test('a change in every run of two modes', async () => {
        const findings = new FindingList({ reproduce: () => '' })
        for (const each of await compareIn(allButTutorials, knobLevel({ noteSize: 0.11 })))
            findings.add(each, 'baseline')
        const [finding, ...rest] = findings.report.diagnostics
        expect(rest).toEqual([])
        expect(finding).toMatchObject({
            modes: ['play', 'watch'],
            entity: 1,
            difference: { run: 'exact', frame: -120, field: 'x1', expected: 0.4, actual: 0.39 },
        })
        expect(finding.condition).toBeUndefined()
    })

    test('a sound and a particle effect of one entity in one frame', async () => {
        expect(await compareIn(plays, knobLevel({ clip: 1, effect: 1 }))).toMatchObject([
            { message: expect.stringMatching(/effect of particle effect 1 is .*; the sound "/) },
        ])
    })

    test('a judgment, with the draws, sounds, exports and replays that follow from it', async () => {
        expect(await compareIn(plays, knobLevel({ reach: 0 }))).toMatchObject([
            { entity: 1, difference: { run: 'exact', expected: 'perfect', actual: 'miss' } },
        ])
    })
})

test('a path that only another skin takes is compared', async () => {
    expect(await compareIn(/^(exact|all-assets)$/, knobLevel({ customSprite: 1 }))).toMatchObject([
        { message: expect.stringContaining('(with every declared sprite, clip and effect)') },
    ])
})

test.each([
    [{ watchMirrors: 0 }, ['#MIRROR=1']],
    [
        { drift: ['Multiply', 0.1, ['NotEqual', ['Get', 2002, 3], 1]] },
        [expect.stringMatching(/^#NOTE_SIZE=/)],
    ],
    [{ drift: ['Greater', ['Get', 1000, 1], 2] }, ['aspect=21:9']],
    [{ drift: ['Less', ['Get', 1000, 3], 0] }, ['input-offset=-200']],
])('a change under one swept condition names it: %j', async (knobs, condition) => {
    const found = await compareIn(/^sweep-\d(-autoplay)?$/, knobLevel(knobs))
    expect(found.find(({ difference }) => difference.field.length === 2).condition).toEqual(
        condition,
    )
})

test('a change that takes two conditions blames neither, and names those of its run', async () => {
    const { varied } = readBaseline(saved, 'file').runs.find(({ id }) => id === 'sweep-1')
    const drift = ['And', ['Get', 2002, 0], ['Equal', ['Get', 2002, 3], 0.5]]
    const [found] = await compareIn(/^sweep-\d$/, knobLevel({ drift }))
    expect(found.condition).toBeUndefined()
    expect(found.message).toContain(`under ${varied.join(', ')},`)
})

test('a fault under one condition is reported once, and is no change if it was saved', async () => {
    const isWide = ['Greater', ['Get', 1000, 1], 2]
    const level = withoutTutorial(
        knobLevel({ drift: ['While', isWide, ['SpawnParticleEffect', ...Array(11).fill(1)]] }),
    )
    expect(await compareIn(/^sweep-\d$/, level)).toMatchObject([
        { code: 'limit-exceeded', condition: ['aspect=21:9'] },
        { mode: 'tutorial', difference: { expected: 'present', actual: 'absent' } },
    ])
    expect(await compare(level, await record(level, {}, /^sweep-\d$/))).toEqual([])
})

test('the saved conditions are used, and a changed default shows', async () => {
    const levelWith = (def) => {
        const level = withoutTutorial(
            knobLevel({ drift: ['Add', ['Get', 1000, 1], ['Random', 0, 0.01]] }),
        )
        const { configuration } = level.engine
        const options = configuration.options.with(3, { ...configuration.options[3], def })
        return {
            ...level,
            engine: { ...level.engine, configuration: { ...configuration, options } },
        }
    }
    const conditions = {
        fps: 24,
        aspect: 1.25,
        seed: 7,
        inputOffset: 0.05,
        options: [0, 1, 1, 1.5],
    }
    expect(
        await compareIn(
            /^exact$/,
            levelWith(1.2),
            await record(levelWith(1), conditions, /^exact$/),
        ),
    ).toEqual([])
    const changed = knobLevel()
    changed.engine.configuration = levelWith(1.2).engine.configuration
    expect(await compareIn(/^exact$/, changed)).toMatchObject([{ difference: { field: 'x1' } }])
})

test('an engine with no play mode has a baseline of its other modes', async () => {
    const level = withoutTutorial(knobLevel())
    const changed = withoutTutorial(knobLevel({ watchMirrors: 0 }))
    for (const each of [level, changed]) delete each.engine.play
    expect(await compare(changed, await record(level))).toMatchObject([
        { condition: ['#MIRROR=1'] },
    ])
})

test.each([
    ['baseline.json', strToU8('{"version":3}'), 'file: version is not 1 or 2'],
    ['exact/draws.values', Uint8Array.of(4, 255), 'file: its draw lists are damaged'],
    [
        'exact/facts.json',
        strToU8('{"sounds":[{}]}'),
        'file/exact/facts.json: sounds[0].of is missing',
    ],
    ['exact/touches.json', undefined, 'file: is not a baseline: it has no exact/touches.json'],
])('a bad %s is refused by name', async (name, bytes, message) => {
    const files = { ...unzipSync(saved), [name]: bytes }
    if (!bytes) delete files[name]
    await expect(async () => compare(knobLevel(), zipSync(files))).rejects.toThrow(message)
})
