import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { startDriver } from '../../driver/driver.ts'
import { levelOf } from '../../script/engine.fixture.ts'
import {
    defineEngine,
    fromEntities,
    options,
    PlayArchetype,
    toggleOption,
} from '../../script/index.ts'
import { backendFor, backendNames } from '../../vm/backend.ts'
import { sketchLevel } from '../../vm/engine.fixture.ts'
import { Despawn, Input, LevelMemory, now, Temporary, Update } from '../../vm/evaluate.fixture.ts'
import { untestedHtml } from '../reports/untested-html.ts'
import { untestedLines } from '../reports/untested.ts'
import { Coverage } from './coverage.ts'
import { untestedSchema } from './untested.ts'

const Option = 2002
const toggle = (name) => ({ name, type: 'toggle', def: 0 })
const finger = { id: 1, st: 0, sx: 0, sy: 0, t: 0, x: 0, y: 0, ended: false }

const cover = (level, backend?) => {
    const coverage = new Coverage(level, { backend: backendFor(level.engine, backend) })
    const start = (setup = {}, mode = 'play') =>
        startDriver(mode, level, { ...coverage.setup, ...setup })
    return { coverage, start }
}

const running = (updateSequential, toggles = [toggle('a')]) =>
    sketchLevel({
        play: { archetypes: [{ name: 'A', updateSequential }] },
        entities: ['A'],
        options: toggles,
    })

describe.each(backendNames)('on %s', (backend) => {
    const judge = ['Execute', ['Set', Input, 0, ['Get', Update, 3]], ['Set', Despawn, 0, 1]]
    const level = sketchLevel({
        play: {
            archetypes: [
                { name: 'Tap', hasInput: true, touch: 0, updateParallel: judge },
                { name: 'Hard', hasInput: true, updateParallel: ['Set', Despawn, 0, 1] },
                { name: 'Absent', preprocess: 0, updateParallel: 0 },
                { name: 'Data' },
            ],
        },
        tutorial: { navigate: 0, update: 0 },
        preview: {},
        entities: ['Tap', 'Hard', 'Hard'],
    })

    test('lists the archetypes, callbacks and notes that no run reached', async () => {
        const { coverage, start } = cover(level, backend)
        ;(await start()).step(0, [])
        ;(await start({}, 'tutorial')).step()
        const callbacks = [{ archetype: 'Tap', callback: 'touch' }]
        const hard = { archetype: 'Hard', entities: [1, 2] }
        expect(coverage.untested()).toMatchObject({
            modes: [
                { mode: 'play', archetypes: ['Absent'], callbacks },
                { mode: 'tutorial', archetypes: [], callbacks: [{ callback: 'navigate' }] },
            ],
            modesNotRun: ['preview'],
            unhitNotes: [{ archetype: 'Tap', entities: [0] }, hard],
        })
        ;(await start()).step(0, [finger])
        expect(coverage.untested().modes[0].callbacks).toEqual([])
        expect(coverage.untested().unhitNotes).toEqual([hard])
    })

    test('an option counts as read only once some form of read has run', async () => {
        const names = ['plain', 'index', 'block', 'pointed', 'copied', 'later', 'unread', '#SPEED']
        const reads = [
            ['Get', Option, 0],
            ['Get', Option, ['Add', now, 1]],
            ['Get', ['Add', now, Option], 2],
            ['Set', Temporary, 0, Option],
            ['Set', Temporary, 1, 0],
            ['GetPointed', Temporary, 0, 3],
            ['Copy', Option, 4, LevelMemory, 0, 1],
            ['If', ['Get', Option, 0], ['Get', Option, 5], 0],
        ]
        const { coverage, start } = cover(
            running(['Execute', ...reads], names.map(toggle)),
            backend,
        )
        ;(await start()).step(0, [])
        expect(coverage.untested().unreadOptions).toEqual(['later', 'unread'])
        ;(await start({ options: [1] })).step(0, [])
        expect(coverage.untested(['index', 'unread'])).toMatchObject({
            unreadOptions: ['unread'],
            unchangedOptions: ['index'],
        })
    })

    test('a callback that a fault kept from its turn did not run', async () => {
        const fault = ['DrawCurvedL', ...Array(11).fill(0), 1e6, 0, 0]
        const archetypes = [
            { name: 'Faulty', updateParallel: fault },
            { name: 'Next', updateParallel: 0 },
        ]
        const faulty = sketchLevel({ play: { archetypes }, entities: ['Faulty', 'Next'] })
        const { coverage, start } = cover(faulty, backend)
        const driver = await start()
        expect(() => driver.step()).toThrow('segments in a curve')
        expect(coverage.untested().modes[0].archetypes).toEqual(['Next'])
    })
})

const option = ['Get', Option, 0]

test.each([
    [['If', option, 1, 2], 2, 1, 2],
    [['And', option, now], 1, 0, 1],
    [['Or', ['Not', option], now], 1, 0, 1],
    [['Switch', option, 1, 5, 7, 6], 3, 1, 2],
    [['SwitchIntegerWithDefault', option, 5, 6, 7, 8], 4, 1, 2],
    [['While', ['Less', ['IncrementPre', LevelMemory, 0], option], 0], 1, 0, 1],
    [['JumpLoop', ['If', option, 1, 2], ['If', now, 2, 2], 0], 4, 1, 3],
    [['If', ['HasSkinSprite', 0], 1, ['If', option, 1, 2]], 0, 0, 0],
])('counts the branches of %j', async (node, total, whenOff, whenBoth) => {
    const { coverage, start } = cover(running(node))
    // The sessions take turns, and the first one runs again after its marks were collected.
    const [on, off] = [await start({ options: [1] }), await start()]
    off.step(0, [])
    expect(coverage.untested().modes[0].branches).toEqual({ reached: whenOff, total })
    on.step(0, [])
    off.step(0, [])
    expect(coverage.untested().modes[0].branches).toEqual({ reached: whenBoth, total })
})

test('says why branches were not measured', async () => {
    const interpreted = cover(running(0), 'interpreter')
    await interpreted.start()
    expect(untestedLines(interpreted.coverage.untested()).at(-1)).toBe(
        'branches reached: not measured by the interpreter',
    )
})

test('an engine written in TypeScript has all but its branches measured', async () => {
    const settings = options({
        read: toggleOption({ default: false }),
        unread: toggleOption({ default: false }),
    })
    class Stage extends PlayArchetype {
        updateSequential() {
            if (settings.read) this.despawn = true
        }
        terminate() {}
    }
    const engine = defineEngine({ name: 'test', options: settings, play: { archetypes: [Stage] } })
    const data = fromEntities([Stage.entity()])
    const { coverage, start } = cover(await levelOf({ engine, levels: [{ name: 'test', data }] }))
    ;(await start()).step()
    expect(untestedLines(coverage.untested())).toEqual([
        'not tested: 1 callback never ran (Stage.terminate)',
        'not tested: 1 option never read (unread)',
        'branches reached: not measured for an engine written in TypeScript',
    ])
})

test('is written in three lines, as HTML in which names stay text, and as JSON', () => {
    const untested = {
        modes: [
            {
                mode: 'play',
                archetypes: ['<b>', 'B', 'C', 'D'],
                callbacks: [{ archetype: 'Tap', callback: 'touch' }],
                branches: { reached: 999, total: 1000 },
            },
            {
                mode: 'watch',
                archetypes: ['<b>'],
                callbacks: [],
                branches: { reached: 1, total: 2 },
            },
        ],
        modesNotRun: ['tutorial'],
        unreadOptions: ['#MIRROR'],
        unchangedOptions: ['Glow'],
        unhitNotes: [{ archetype: 'Tap', entities: [4, 9] }],
    }
    expect(untestedLines(untested)).toEqual([
        'not tested: tutorial mode; 4 archetypes never ran (<b>, B in play and 2 more); 1 callback never ran (Tap.touch in play)',
        'not tested: 2 notes never hit (Tap); 1 option never read (#MIRROR); 1 option changed nothing (Glow)',
        'branches reached: play 99%, watch 50%',
    ])
    const { text } = untestedHtml(untested)
    expect(text).toContain('entities 4, 9')
    expect(text).toContain('<small>In play</small> B, C, D')
    expect(text).not.toContain('<b>')
    expect(v.parse(untestedSchema, untested)).toEqual(untested)
})
