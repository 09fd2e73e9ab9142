import type { Engine } from '../content/level.ts'
import { type KeyLayout, parseKeyLayout } from '../input/key-layout.ts'
import bandori from '../../levels/layouts/bandori.json' with { type: 'json' }
import pjsekai from '../../levels/layouts/pjsekai.json' with { type: 'json' }
import starlane from '../../levels/layouts/starlane.json' with { type: 'json' }

/** Servers name engines as they please, so each is known by archetypes that it declares. */
const layouts = [
    {
        name: 'starlane',
        json: starlane,
        archetypes: ['BarLine', 'Tap', 'Flick', 'HoldHead', 'HoldTail'],
    },
    { name: 'bandori', json: bandori, archetypes: ['DirectionalFlickNote', 'SlideEndFlickNote'] },
    { name: 'pjsekai', json: pjsekai, archetypes: ['NormalTapNote', 'CriticalFlickNote'] },
]

/** The key layout for one of the bundled engines, or for an engine derived from one. */
const bundledLayout = (engine: Engine): KeyLayout | undefined => {
    const declared = new Set(engine.play?.archetypes.map(({ name }) => name))
    const match = layouts.find(({ archetypes }) => archetypes.every((name) => declared.has(name)))
    return match && parseKeyLayout(match.json, `${match.name}.json`)
}

/** The layout of a player who has saved none: the engine's own, or else a bundled one. */
export const defaultLayout = (engine: Engine): KeyLayout | undefined =>
    engine.keyLayout ?? bundledLayout(engine)
