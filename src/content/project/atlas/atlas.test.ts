import jpeg from 'jpeg-js'
import { PNG } from 'pngjs'
import { describe, expect, test, vi } from 'vitest'
import { loadParticle, loadSkin } from '../../formats/assets.ts'
import { bytesResource } from '../../catalog.ts'
import { catalogFromModule } from '../project.ts'
import { createReader } from '../../reader.ts'

const [red, green, faint, clear] = [
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [10, 20, 30, 40],
    [0, 0, 0, 0],
]

const png = (rows, options) =>
    PNG.sync.write(
        { width: rows[0].length, height: rows.length, data: Buffer.from(rows.flat(2)) },
        options,
    )

const filled = (width, height, color) =>
    Array.from({ length: height }, () => Array(width).fill(color))

const engineOf = async (assets, fileAt) => {
    const project = { engine: { name: 'mine', backend: () => {} }, ...assets }
    return (await catalogFromModule({ default: project }, 'mine.ts', { fileAt })).engines[0]
}

const skinOf = async (sprites, rest = {}, fileAt = undefined) =>
    loadSkin(
        (await engineOf({ skin: { name: 'own', sprites, ...rest } }, fileAt)).skin,
        createReader(),
    )

const particleOf = async (particle) =>
    loadParticle(
        (await engineOf({ particle: { name: 'own', ...particle } })).particle,
        createReader(),
    )

const pixelsIn = ({ texture }, { x, y, w, h }) => {
    const { width, data } = PNG.sync.read(Buffer.from(texture.bytes))
    return Array.from({ length: h }, (_, row) =>
        Array.from({ length: w }, (_, column) => {
            const at = 4 * ((y + row) * width + x + column)
            return [...data.subarray(at, at + 4)]
        }),
    )
}

const dot = png([[red]])

describe('a skin of images', () => {
    test('has each image in its region, with its edges repeated around it', async () => {
        const skin = await skinOf({
            dot,
            flag: png([
                [red, green],
                [faint, clear],
            ]),
        })
        // With their borders the images are 5 and 6 pixels square, and the taller goes first.
        expect(skin.data).toMatchObject({
            width: 6,
            height: 11,
            interpolation: true,
            sprites: [
                { name: 'dot', x: 2, y: 8, w: 1, h: 1 },
                { name: 'flag', x: 2, y: 2, w: 2, h: 2 },
            ],
        })
        const thrice = (item) => [item, item, item]
        expect(pixelsIn(skin, { x: 0, y: 0, w: 6, h: 11 })).toEqual([
            ...thrice([...thrice(red), ...thrice(green)]),
            ...thrice([...thrice(faint), ...thrice(clear)]),
            ...filled(5, 5, red).map((row) => [...row, clear]),
        ])
    })

    test('keeps sixty images of many sizes apart', async () => {
        const images = Array.from({ length: 60 }, (_, i) =>
            filled(1 + ((i * 7) % 13), 1 + ((i * 5) % 11), [i, 2 * i, 3 * i, 255 - i]),
        )
        const skin = await skinOf(Object.fromEntries(images.map((rows, i) => [`s${i}`, png(rows)])))
        expect(skin.data.sprites.map((sprite) => pixelsIn(skin, sprite))).toEqual(images)
    })

    test('takes paths, URLs and functions, and packs a shared image once', async () => {
        const fileAt = vi.fn((path) => bytesResource(path, dot))
        const make = vi.fn(() => dot)
        const url = () => new URL('file:///art/b.png')
        const sprites = { a: 'a.png', b: { image: 'a.png' }, c: url(), d: url(), e: make, f: make }
        const { data } = await skinOf(sprites, { interpolation: false }, fileAt)
        expect(fileAt.mock.calls).toEqual([['a.png'], ['file:///art/b.png']])
        expect(make).toHaveBeenCalledOnce()
        expect(data.sprites.map(({ y }) => y)).toEqual([2, 2, 7, 7, 12, 12])
        expect(data.interpolation).toBe(false)
    })

    test('reads no image until it is loaded', async () => {
        const make = vi.fn(() => dot)
        await engineOf({ skin: { name: 'own', sprites: { make } } })
        expect(make).not.toHaveBeenCalled()
    })

    test('reads grey, opaque and JPEG images', async () => {
        const grey = [90, 90, 90, 255]
        const skin = await skinOf({
            grey: png([[grey]], { colorType: 0 }),
            opaque: png([[green]], { colorType: 2 }),
            photo: jpeg.encode({ width: 1, height: 1, data: grey }, 100).data,
        })
        expect(skin.data.sprites.map((sprite) => pixelsIn(skin, sprite)[0][0])).toEqual([
            grey,
            green,
            grey,
        ])
    })

    test('scales or transforms a quad', async () => {
        const { data } = await skinOf({
            plain: dot,
            wide: { image: dot, scale: [3, 2] },
            own: { image: dot, transform: { x1: { x4: 1 } } },
        })
        // The bottom left corner moves a whole width to the left, and half a height down.
        expect(data.sprites.map(({ transform }) => transform.x1)).toEqual([
            { x1: 1, x2: 0, x3: 0, x4: 0 },
            { x1: 3, x2: -1, x3: 0.5, x4: -1.5 },
            { x4: 1 },
        ])
    })

    const claiming = (width, height) => {
        const header = Buffer.from(dot)
        header.writeUInt32BE(width, 16)
        header.writeUInt32BE(height, 20)
        return header
    }
    // EXIF data with one tag, whose orientation of 6 is a quarter turn.
    const exifBuffer = Buffer.from(
        '4578696600004d4d002a00000008000101120003000000010006000000000000',
        'hex',
    )
    const turned = jpeg.encode({ width: 1, height: 1, data: red, exifBuffer }).data

    test.each([
        [{}, 'skin.sprites is empty'],
        [{ a: undefined }, 'skin.sprites.a is missing'],
        [{ a: { image: 7 } }, 'skin.sprites.a.image should be a path, a URL, bytes or a function'],
        [
            { a: { image: dot, size: 2 } },
            'skin.sprites.a.size is not among image, scale, transform',
        ],
        [{ a: { image: dot, scale: 2 } }, 'skin.sprites.a.scale should be a list, but is 2'],
        [
            { a: { image: dot, scale: [1, 1], transform: {} } },
            'skin.sprites.a has both scale and transform',
        ],
        [{ a: Buffer.from('GIF89a') }, 'skin sprite a: is not a PNG or JPEG image'],
        [{ a: dot.subarray(0, 45) }, 'skin sprite a: is a damaged image'],
        [{ a: turned }, 'skin sprite a: is turned or mirrored by an EXIF tag'],
        [{ a: claiming(20_000, 1) }, 'skin sprite a: exceeds the limit of 16,384 pixels'],
        [
            { a: claiming(6000, 6000), b: claiming(6000, 6000) },
            'skin texture: exceeds the limit of 67,108,864 pixels',
        ],
    ])('names the cause of a mistake: %#', (sprites, message) =>
        expect(skinOf(sprites)).rejects.toThrow(`mine.ts: ${message}`),
    )

    test('cannot have a texture as well', () =>
        expect(skinOf({ dot }, { texture: dot })).rejects.toThrow(
            'mine.ts: skin.texture is not among name, title, interpolation, sprites',
        ))
})

describe('particles of images', () => {
    const effectOf = (sprite) => ({
        name: 'Burst',
        groups: [{ count: 2, particles: [{ sprite, color: '#fff', start: 0, duration: 1 }] }],
    })

    test('keep the order of their sprites, and leave their quad as it is', async () => {
        const tall = filled(1, 3, green)
        const particle = await particleOf({ sprites: [dot, png(tall)], effects: [effectOf(1)] })
        expect(particle.data.sprites.map((sprite) => pixelsIn(particle, sprite))).toEqual([
            [[red]],
            tall,
        ])
        expect(particle.data.effects).toMatchObject([
            { ...effectOf(1), transform: { y3: { y1: 0, y2: 0, y3: 1, y4: 0 } } },
        ])
    })

    test('cannot use a sprite that is not there', () =>
        expect(particleOf({ sprites: [dot], effects: [effectOf(1)] })).rejects.toThrow(
            'mine.ts: particle effect "Burst" uses sprite 1, but particle.sprites has 1',
        ))
})
