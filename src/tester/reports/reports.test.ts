import { readFileSync } from 'node:fs'
import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { backendFor } from '../../vm/backend.ts'
import { box, tapLevel } from '../engines.fixture.ts'
import { emptyLevelReport, testLevel } from '../passes/test-level.ts'
import { htmlReport } from './html.ts'
import { junitReport } from './junit.ts'
import { createPainter } from './picture.ts'
import { mergeReports, takeShard } from './shards.ts'
import { parseTestReport } from './test-report.ts'

const level = tapLevel({
    stage: {
        updateParallel: [
            'Execute',
            box({ size: 0.5, y: 0.25 }),
            box({ sprite: 1, size: 0.5, x: 0.5, alpha: 0.5 }),
        ],
    },
})
// The first sprite is red and the second blue.
level.skin.texture = {
    label: 'skin',
    bytes: PNG.sync.write(
        Object.assign(new PNG({ width: 2, height: 1 }), {
            data: Buffer.of(255, 0, 0, 255, 0, 0, 255, 255),
        }),
    ),
}
const paint = createPainter(level.skin)
const tested = await testLevel(level, {
    setup: { backend: backendFor(level.engine) },
    passes: ['bot'],
    reproduce: (pass) => `judgeline test --pass ${pass}`,
    picture: (capture) => paint(capture, false),
})
const report = { version: 1, strict: false, levels: [tested] }

/** Has each field that a folded finding, a swept one and a stopped test add. */
const eventful = {
    ...tested,
    level: 'eventful',
    unfinished: ['bot', 'human'],
    diagnostics: [
        tested.diagnostics[0],
        {
            ...tested.diagnostics[0],
            code: 'hit-box',
            condition: ['#MIRROR=1'],
            archetypes: ['Stage', 'Flick'],
            modes: ['play', 'watch'],
            also: [{ message: 'too wide', mode: 'watch', archetype: 'Flick' }],
        },
    ],
}
const both = { ...report, levels: [tested, eventful] }
const bytesOf = (value) => new TextEncoder().encode(JSON.stringify(value))

test('a picture shows the sprites, blended, with the two that fight outlined', () => {
    const { width, height, data } = PNG.sync.read(
        Buffer.from(tested.diagnostics[0].picture.split(',')[1], 'base64'),
    )
    const colorAt = (x, y) => {
        const at = 4 * (Math.floor(180 - y * 180) * width + Math.floor(320 + x * 180))
        return [...data.subarray(at, at + 3)]
    }
    expect([width, height]).toEqual([640, 360])
    expect(colorAt(-0.25, 0.6)).toEqual([255, 0, 0])
    expect(colorAt(0.25, 0.1)).toEqual([128, 0, 128])
    expect(colorAt(-0.25, -0.6)).toEqual([13, 14, 20])
    expect(colorAt(-0.5, 0.25)).toEqual([216, 255, 62])
    expect(colorAt(1, 0)).toEqual([255, 107, 157])
})

test("a stranger's text stays text in every field of HTML and JUnit", () => {
    const nasty = `"'><img src=x>&]]>\u001b\u202e\ud800`
    const enumerations = [
        'severity',
        'grade',
        'judgment',
        'mode',
        'modes',
        'passes',
        'name',
        'picture',
    ]
    const poison = (value, key) => {
        if (typeof value === 'string') return enumerations.includes(key) ? value : nasty
        if (Array.isArray(value)) return value.map((each) => poison(each, key))
        if (typeof value !== 'object') return value
        return Object.fromEntries(
            Object.entries(value).map(([name, each]) => [name, poison(each, name)]),
        )
    }
    for (const text of [htmlReport(poison(both)), junitReport(poison({ ...both, strict: true }))]) {
        expect(text).toContain('&#34;&#39;&#62;&#60;img src=x&#62;&#38;]]&#62;\ufffd\ufffd\ufffd')
        for (const piece of ['<img src=x', `"'`, ']]>', '\u001b', '\u202e', '\ud800'])
            expect(text).not.toContain(piece)
    }
})

test('JUnit fails a pass for a warning only when strict', () => {
    expect(junitReport(report)).toMatch(
        /tests="1" failures="0".*name="bot".*<system-out>warning z-fighting: Stage\.updateParallel/s,
    )
    expect(junitReport({ ...report, strict: true })).toMatch(
        /tests="1" failures="1".*<failure type="z-fighting".*Reproduce: judgeline test --pass bot/s,
    )
})

test('a report comes back whole from its JSON', () => {
    expect(parseTestReport(bytesOf(both), 'a.json')).toEqual(both)
})

test('the schema drops no field of a test with every quick pass', async () => {
    const whole = await testLevel(level, {
        setup: { backend: backendFor(level.engine) },
        depth: 'quick',
        reproduce: () => 'again',
    })
    expect(Object.keys(whole)).toEqual(expect.arrayContaining(['remarks', 'untested']))
    const bytes = bytesOf({ ...report, levels: [whole] })
    expect(parseTestReport(bytes, 'a.json')).toEqual(JSON.parse(new TextDecoder().decode(bytes)))
})

test('a shard of the first release is read whole, and merges', () => {
    const bytes = readFileSync(new URL('fixtures/v1.shard.json', import.meta.url))
    const merged = mergeReports([{ label: 'v1', report: parseTestReport(bytes, 'v1') }])
    expect(merged.levels).toMatchObject(JSON.parse(bytes.toString()).levels)
    expect(htmlReport(merged)).toContain('>missing-sprite</a>')
})

test.each([htmlReport, junitReport])('%o puts the gravest first, and says all of it', (write) => {
    const text = write(both)
    const inOrder = ['Judging and scores', 'Cosmetic', '#MIRROR=1', 'in watch mode, and in Flick']
    const places = inOrder.map((words) => text.indexOf(words))
    expect([-1, ...places]).toEqual([-1, ...new Set(places)].sort((a, b) => a - b))
    expect(places).not.toContain(-1)
    expect(text).toContain('stopped in the pass bot, so human did not run')
})

test.each([
    [{ ...report, version: 2 }, 'a.json: version is not 1'],
    [tested, 'a.json: version is missing'],
    [
        {
            ...report,
            levels: [
                {
                    ...tested,
                    diagnostics: [
                        { ...tested.diagnostics[0], picture: 'https://example.com/a.png' },
                    ],
                },
            ],
        },
        'picture is not an embedded PNG',
    ],
])('a bad report is refused by name (%#)', (bad, message) => {
    expect(() => parseTestReport(bytesOf(bad), 'a.json')).toThrow(message)
})

const names = ['e', 'B', 'a', 'd', 'c']
const part = async (index, count, all = names) => {
    const taken = await takeShard(all, index, count)
    const levels = taken.names.map((name) =>
        emptyLevelReport({ name, title: name, engine: { name: 'engine' } }),
    )
    return {
        label: `${index}.json`,
        report: { version: 1, strict: false, shard: taken.shard, levels },
    }
}

test('shards hold each level once, in whatever order each machine listed them', async () => {
    const parts = [await part(3, 3), await part(1, 3, names.toReversed()), await part(2, 3)]
    expect(parts.map((each) => each.report.levels.length)).toEqual([1, 2, 2])
    expect(mergeReports(parts).levels.map((each) => each.level)).toEqual(['B', 'a', 'c', 'd', 'e'])
})

test.each([
    [
        [
            [1, 3],
            [3, 3],
        ],
        'no report was given for 2',
    ],
    [
        [
            [1, 2],
            [1, 2],
            [2, 2],
        ],
        'is shard 1/2, and so is 1.json',
    ],
    [
        [
            [1, 2],
            [2, 3],
        ],
        'is one of 3 shards, and 1.json one of 2',
    ],
    [
        [
            [1, 2],
            [2, 2, ['a']],
        ],
        'another list of levels',
    ],
])('the shards %j do not merge', async (shards, message) => {
    const parts = await Promise.all(shards.map((shard) => part(...shard)))
    expect(() => mergeReports(parts)).toThrow(message)
})

test('the page names a grade only for a level with no error', () => {
    const pageWith = (severity) => {
        const diagnostics = [{ ...tested.diagnostics[0], severity }]
        const result = { ...tested.result, grade: 'pass' }
        return htmlReport({ ...report, levels: [{ ...tested, diagnostics, result }] })
    }
    expect(pageWith('warning')).toContain('<dt>Grade</dt><dd>Pass</dd>')
    expect(pageWith('error')).not.toContain('>Pass<')
})
