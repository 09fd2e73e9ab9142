import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { backendFor } from '../../../vm/backend.ts'
import { box, tapLevel, time, when } from '../../engines.fixture.ts'
import { runHeadless } from '../../headless.ts'

const [red, blue, nearRed, clear] = [0xff0000ff, 0x0000ffff, 0xfb0000ff, 0x00ff0000]

/** Each sprite is two pixels, its left half and its right half. */
const fightsOf = async (sprites: number[][] | undefined, ...draws) => {
    const level = tapLevel({
        stage: { updateParallel: ['Execute', ...draws] },
        note: { shouldSpawn: ['Greater', time, 2] },
    })
    if (sprites) {
        const png = new PNG({ width: 4, height: 1 })
        sprites.flat().forEach((color, x) => png.data.writeUInt32BE(color, 4 * x))
        level.skin.texture = { label: 'skin', bytes: PNG.sync.write(png) }
        level.skin.data.width = 4
        level.skin.data.sprites.forEach((sprite, i) => Object.assign(sprite, { x: 2 * i, w: 2 }))
    }
    const backend = backendFor(level.engine, 'interpreter')
    const { found } = await runHeadless('play', level, { backend })
    return found.filter(({ code }) => code === 'z-fighting')
}

const solid = [
    [red, red],
    [blue, blue],
]
const [first, second] = [box(), box({ sprite: 1, x: 0.1 })]

test('the message gives the area and the strength of the change', async () => {
    // The overlap is 0.1 by 0.2 units, or 54 by 108 pixels.
    expect(await fightsOf(solid, first, box({ sprite: 1, x: 0.1, alpha: 0.5 }))).toMatchObject([
        { message: expect.stringContaining('about 5,800 pixels, by up to 50%') },
    ])
})

test.each([
    [
        'the margins are on the far sides',
        [
            [clear, red],
            [blue, clear],
        ],
        [first, second],
    ],
    ['the sprite in front is translucent', solid, [first, second, box({ z: 1, alpha: 0.8 })]],
    ['the sprite in front covers only a part', solid, [first, second, box({ z: 1, y: 0.1 })]],
    [
        'the sprite in front is clear there',
        [
            [clear, red],
            [blue, blue],
        ],
        [first, second, box({ z: 1, x: 0.1 })],
    ],
    ['a sprite lies behind', solid, [first, second, box({ z: -1 })]],
])('there is a fight when %s', async (_, sprites, draws) => {
    expect(await fightsOf(sprites, ...draws)).toHaveLength(1)
})

test.each([
    [
        'one is clear where they overlap',
        [
            [red, clear],
            [blue, blue],
        ],
        [first, second],
    ],
    [
        'they have one colour there',
        [
            [blue, red],
            [red, blue],
        ],
        [first, second],
    ],
    [
        'their colours are too close to tell',
        [
            [red, red],
            [nearRed, nearRed],
        ],
        [first, second],
    ],
    ['both are faint', solid, [box({ alpha: 0.1 }), box({ sprite: 1, alpha: 0.1 })]],
    ['the overlap is a speck', solid, [first, box({ sprite: 1, size: 0.004 })]],
    ['a sprite in front hides it', solid, [first, second, box({ z: 1 })]],
    [
        'only a corner that is off the screen is shared',
        solid,
        [box({ x: 1.7 }), box({ sprite: 1, x: 1.88 })],
    ],
])('there is none when %s', async (_, sprites, draws) => {
    expect(await fightsOf(sprites, ...draws)).toEqual([])
})

test('sprites that fight at many depths are one finding', async () => {
    const z = ['Multiply', time, 10]
    expect(await fightsOf(solid, box({ z }), box({ sprite: 1, z }))).toHaveLength(1)
})

test('the count is of frames, to within a look', async () => {
    const [{ count }] = await fightsOf(solid, first, when(['Less', ['Abs', time], 1], second))
    expect(Math.abs(count - 120)).toBeLessThan(14)
})

test('without a texture that can be read, the message says that any overlap counts', async () => {
    expect(await fightsOf(undefined, first, second)).toMatchObject([
        { message: expect.stringContaining('texture could not be read') },
    ])
})
