// Hand-made sessions and frames. The unit tests and the benchmark use them too.
import {
    curveStride,
    DrawCell,
    drawStride,
    particleStride,
    type Box,
} from '../src/runtime/frame.ts'

export const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]

const cornerNames = ['x1', 'y1', 'x2', 'y2', 'x3', 'y3', 'x4', 'y4']
export const unchanged = Object.fromEntries(cornerNames.map((name) => [name, { [name]: 1 }]))

export const rect = (left = -1, bottom = -1, right = 1, top = 1) => [
    left,
    bottom,
    left,
    top,
    right,
    top,
    right,
    bottom,
]

/** The ids of the test skin's sprites. On the ramp, red grows with u and green with v. */
export const sprite = { ramp: 0, red: 1, green: 2, blue: 3, white: 4, mirrored: 5, absent: 6 }

export const skinData = {
    width: 264,
    height: 256,
    interpolation: true,
    sprites: [
        { name: 'ramp', x: 0, y: 0, w: 256, h: 256, transform: unchanged },
        { name: 'red', x: 256, y: 0, w: 2, h: 2, transform: unchanged },
        { name: 'green', x: 258, y: 0, w: 2, h: 2, transform: unchanged },
        { name: 'blue', x: 260, y: 0, w: 2, h: 2, transform: unchanged },
        { name: 'white', x: 262, y: 0, w: 2, h: 2, transform: unchanged },
        {
            name: 'mirrored',
            x: 0,
            y: 0,
            w: 256,
            h: 256,
            transform: { ...unchanged, x1: { x4: 1 }, x2: { x3: 1 }, x3: { x2: 1 }, x4: { x1: 1 } },
        },
    ],
}

export const declaredSprites = Object.entries(sprite).map(([name, id]) => ({ name, id }))

export const steady = (value) => ({ from: { c: value }, to: { c: value } })

/** A white particle that fills its effect's quad for the effect's whole life. */
export const particle = (changes = {}) => ({
    sprite: sprite.white,
    color: '#fff',
    start: 0,
    duration: 1,
    x: {},
    y: {},
    w: steady(1),
    h: steady(1),
    r: {},
    a: steady(1),
    ...changes,
})

/** A particle set with one effect, named `effect`. */
export const particleData = (groups, transform = unchanged) => ({
    ...skinData,
    effects: [{ name: 'effect', transform, groups }],
})

export const box = (changes: Partial<Box> = {}): Box => ({
    anchorX: 0,
    anchorY: 0,
    pivotX: 0.5,
    pivotY: 0.5,
    width: 0,
    height: 0.4,
    rotation: 0,
    alpha: 1,
    align: 0,
    background: false,
    ...changes,
})

/** Each draw is `{ sprite, quad?, z?, alpha?, curve?: [edge, segments, ...controls] }`. */
export const drawList = (draws) => {
    const cells = new Float32Array(draws.length * drawStride)
    const curves = new Float32Array(draws.length * curveStride)
    draws.forEach((draw, row) => {
        const at = row * drawStride
        cells[at + DrawCell.sprite] = draw.sprite
        cells.set(draw.quad ?? rect(), at + DrawCell.corners)
        cells.set(draw.z ?? [], at + DrawCell.z)
        cells[at + DrawCell.alpha] = draw.alpha ?? 1
        if (!draw.curve) return
        cells[at + DrawCell.curve] = row + 1
        curves.set(draw.curve, row * curveStride)
    })
    return { count: draws.length, cells, curves }
}

const particleList = (effects) => {
    const cells = new Float32Array(effects.length * particleStride)
    effects.forEach(
        ({ instance = 1, quad = rect(), start = 0, duration = 1, looped = false }, row) =>
            cells.set(
                [instance, 0, ...quad, start, duration, Number(looped)],
                row * particleStride,
            ),
    )
    return { count: effects.length, cells }
}

export const frameOf = ({ draws = [], effects = [], standing = {}, ...changes }: any = {}) => ({
    time: 0,
    prints: [],
    paints: [],
    instruction: -1,
    ...changes,
    draws: drawList(draws),
    particles: particleList(effects),
    skinTransform: Float32Array.from(changes.skinTransform ?? identity),
    particleTransform: Float32Array.from(changes.particleTransform ?? identity),
    background: Float32Array.from(changes.background ?? rect()),
    standing: {
        arcadeScore: 0,
        accuracyScore: 0,
        combo: 0,
        maxCombo: 0,
        life: 1000,
        maxLife: 1000,
        perfect: 0,
        great: 0,
        good: 0,
        miss: 0,
        totalCount: 100,
        ...standing,
    },
})

const still = { from: 1, to: 1, duration: 0, ease: 'linear' }

/** `texture` is the PNG of the test skin, which serves for particles as well. */
export const sessionOf = (scene, texture) => ({
    mode: scene.mode ?? 'play',
    level: {
        skin: { name: 'test', data: { ...skinData, ...scene.skin }, texture },
        particle: { name: 'test', data: particleData(scene.groups ?? []), texture },
        background: {
            data: {
                aspectRatio: 1,
                fit: 'cover',
                color: scene.color ?? '#000',
                scaleX: 1,
                scaleY: 1,
            },
            configuration: { blur: scene.blur ?? 0, mask: scene.mask ?? '#0000' },
            image: scene.image,
        },
    },
    data: {
        skin: { renderMode: scene.engineMode, sprites: declaredSprites },
        particle: { effects: [{ name: 'effect', id: 0 }] },
        instruction: {
            texts: [{ name: '#TAP', id: 0 }],
            icons: ['#HAND', '#ARROW', 'custom'].map((name, id) => ({ name, id })),
        },
        buckets: scene.buckets,
    },
    conditions: { aspect: scene.aspect ?? 1 },
    ui: {
        primaryMetric: 'arcade',
        secondaryMetric: 'life',
        judgmentAnimation: { scale: still, alpha: still },
        comboAnimation: { scale: still, alpha: still },
        judgmentErrorStyle: 'none',
        judgmentErrorPlacement: 'top',
        judgmentErrorMin: 20,
        ...scene.ui,
    },
    hud: scene.hud ?? {},
    frame: frameOf(scene.frame),
    canvas: scene.canvas,
    startTime: 0,
    endTime: 100,
    notes: scene.notes ?? [],
    allNotes: scene.notes ?? [],
})
