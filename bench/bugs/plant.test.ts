import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { rewriteEngine, reads } from './graph.ts'
import { planterFor } from './plant.ts'
import { starlaneSlips } from './starlane-slips.ts'
import { subjects } from './subjects.ts'

test.each(Object.values(starlaneSlips).flat())('Starlane can be edited so: %s', (_, file, from) => {
    expect(readFileSync(`levels/starlane/${file}`, 'utf8')).toContain(from)
})

test('a rewrite changes one archetype, though another shares its nodes', () => {
    const nodes = [
        { value: 1000 },
        { value: 3 },
        { func: 'Get', args: [0, 1] },
        { func: 'Add', args: [2, 1] },
    ]
    const archetypes = ['Tap', 'Flick'].map((name) => ({ name, touch: { index: 3 } }))
    const engine = { play: { nodes, archetypes } }
    const rewrite = (node, mode) => (reads(node, mode, 'environment', 3) ? 7 : undefined)

    const { play } = rewriteEngine(engine, { modes: ['play'], archetype: 'Flick' }, rewrite)
    const [tap, flick] = play.archetypes.map(({ touch }) => play.nodes[touch.index])
    expect(tap).toBe(nodes[3])
    expect(flick.args.map((index) => play.nodes[index])).toEqual([{ value: 7 }, { value: 3 }])
    expect(nodes).toHaveLength(4)
    expect(rewriteEngine(engine, { modes: ['play'], callbacks: /pre/ }, rewrite)).toBeUndefined()
})

test('a bug is planted only where it changes behaviour', async () => {
    const subject = await subjects.bandori()
    const harmless = { says: 'Nothing changes', plant: async () => ({ ...subject.level }) }
    const plant = await planterFor({
        level: subject.level,
        slips: (kind, shuffle) => [[harmless], ...subject.slips(kind, shuffle)],
    })
    const planted = []
    for await (const { says, shows } of plant('wrong-note', 1)) planted.push(`${says}: ${shows}`)
    expect(planted).toEqual([
        'TapNote in play does not mark a touch as used: laterIsHit in the run "oneTapForTwo"',
    ])
})
