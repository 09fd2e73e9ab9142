import { expect, test } from 'vitest'
import { sketchLevel, type LevelSketch } from '../../vm/engine.fixture.ts'
import { chainsOf } from './chains.ts'

/** Entities of the archetype `Note` are notes, at their beat. Gives the names in each chain. */
const namesByChain = (
    sketches: [name: string, archetype: string, data: Record<string, number | string>][],
) => {
    const entities: LevelSketch['entities'] = sketches.map(([name, archetype, data]) => ({
        name,
        archetype,
        data,
    }))
    const times = new Map(
        sketches.flatMap(([, archetype, data], i) =>
            archetype === 'Note' ? [[i, Number(data['#BEAT'])] as const] : [],
        ),
    )
    const chains = chainsOf(sketchLevel({ entities }).data.entities, times)
    return [...new Set(chains)].map((chain) =>
        sketches.flatMap(([name], i) => (chains[i] === chain ? name : [])).join(' '),
    )
}

test('a slide is one chain, through its connectors and anchors', () => {
    expect(
        namesByChain([
            ['head', 'Note', { '#BEAT': 1 }],
            ['bend', 'Anchor', { '#BEAT': 2 }],
            ['tail', 'Note', { '#BEAT': 3 }],
            ['first', 'Connector', { from: 'head', to: 'bend' }],
            ['second', 'Connector', { from: 'bend', to: 'tail' }],
            ['tick', 'Note', { '#BEAT': 2.5, on: 'second' }],
            ['tap', 'Note', { '#BEAT': 2 }],
        ]),
    ).toEqual(['head bend tail first second tick', 'tap'])
})

test('chord lines and shared groups tie nothing', () => {
    expect(
        namesByChain([
            ['group', 'Group', {}],
            ['a', 'Note', { '#BEAT': 1, group: 'group' }],
            ['b', 'Note', { '#BEAT': 1, group: 'group', partner: 'a' }],
            ['line', 'Line', { left: 'a', right: 'b' }],
        ]),
    ).toEqual(['group', 'a', 'b', 'line'])
})
