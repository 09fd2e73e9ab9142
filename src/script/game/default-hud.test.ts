import { expect, test } from 'vitest'
import { hudElements } from '../../runtime/modes/hud.ts'
import { inCallback, start } from '../engine.fixture.ts'
import * as s from '../index.ts'

const bases = { play: s.PlayArchetype, watch: s.WatchArchetype, preview: s.PreviewArchetype }

const hudOf = async (mode, setup, { ui, changes } = {}) => {
    const preprocess = () => s.placeDefaultHud(changes)
    class Stage extends (bases[mode] ?? s.PlayArchetype) {}
    Stage.prototype.preprocess = preprocess
    const declared = mode === 'tutorial' ? { preprocess } : { archetypes: [Stage] }
    return (await start(mode, { ui, [mode]: declared }, setup)).hud
}

/** Left, right, bottom and top, to four decimal places. */
const edgesOf = ({ anchorX, anchorY, pivotX, pivotY, width, height }) => {
    const [left, bottom] = [anchorX - pivotX * width, anchorY - pivotY * height]
    return [left, left + width, bottom, bottom + height].map((edge) => Number(edge.toFixed(4)))
}

const allEdges = (hud) =>
    Object.fromEntries(Object.entries(hud).map(([name, box]) => [name, edgesOf(box)]))

// Less the margin of 0.06, the HUD has x from -1.74 to 1.94, and y from -0.84 to 0.94.
const notched = { aspect: 2, safeArea: { left: -1.8, right: 2, bottom: -0.9, top: 1 } }
const menu = [1.79, 1.94, 0.79, 0.94]
const progress = [-1.74, 1.94, -0.84, -0.72]
const scores = {
    primaryMetricBar: [-1.74, -1.02, 0.79, 0.94],
    primaryMetricValue: [-1.06, -1.06, 0.8275, 0.9025],
    secondaryMetricBar: [1.03, 1.75, 0.79, 0.94],
    secondaryMetricValue: [1.71, 1.71, 0.8275, 0.9025],
    judgment: [0, 0, -0.29, -0.19],
    comboValue: [1.4, 1.4, 0.02, 0.28],
    comboText: [1.4, 1.4, -0.074, -0.004],
}

test.each([
    ['play', { menu, ...scores }],
    ['watch', { menu, ...scores, progress, progressGraph: [-1.74, 1.94, -0.72, -0.648] }],
    ['preview', { menu, progress }],
    [
        'tutorial',
        {
            menu,
            previous: [-1.74, -1.56, -0.09, 0.09],
            next: [1.76, 1.94, -0.09, 0.09],
            instruction: [-0.6, 0.6, 0.32, 0.48],
        },
    ],
])('the default HUD shows every element of %s mode, within the safe area', async (mode, edges) => {
    const hud = await hudOf(mode, notched)
    expect(allEdges(hud)).toEqual(edges)
    expect(Object.values(hud).map(({ alpha }) => alpha)).toEqual(hudElements[mode].map(() => 1))
})

test('the bars stay apart on the narrowest screen', async () =>
    expect(allEdges(await hudOf('play', { aspect: 1.2 }))).toMatchObject({
        primaryMetricBar: [-1.14, -0.42, 0.79, 0.94],
        secondaryMetricBar: [0.23, 0.95, 0.79, 0.94],
    }))

test('a larger menu button moves the bar beside it, and keeps its own alpha', async () => {
    const hud = await hudOf('play', notched, { ui: { menuVisibility: { scale: 2, alpha: 0.5 } } })
    expect(allEdges(hud)).toMatchObject({
        menu: [1.64, 1.94, 0.64, 0.94],
        secondaryMetricBar: [0.88, 1.6, 0.79, 0.94],
    })
    expect([hud.menu.alpha, hud.secondaryMetricBar.alpha]).toEqual([0.5, 1])
})

test('a change replaces only what it names, and may be meant for another mode', async () => {
    const changes = { judgment: { anchor: new s.Vec2(1, 0.5) }, progress: { alpha: 0 } }
    expect(allEdges(await hudOf('play', notched, { changes }))).toEqual({
        menu,
        ...scores,
        judgment: [1, 1, 0.45, 0.55],
    })
})

test('an engine that does not ask for it has no HUD', async () => {
    const { hud } = await inCallback('preprocess', () => {})
    expect(Object.values(hud).map(({ alpha }) => alpha)).toEqual([0, 0, 0, 0, 0, 0, 0, 0])
})

test.each([
    ['preprocess', { combo: {} }, 'the HUD has no element "combo". There are: menu, judgment,'],
    ['touch', {}, 'hud.menu is in Runtime UI, which can be written only in preprocess'],
])('a misuse in %s is refused', (callback, changes, message) =>
    expect(inCallback(callback, () => s.placeDefaultHud(changes))).rejects.toThrow(message),
)
