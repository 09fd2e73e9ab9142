import type { Frame } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'
import { createParticleGeometry } from './geometry/particles.ts'
import { addQuad, QuadCell, wholeImage } from './geometry/quads.ts'
import { createSpriteGeometry } from './geometry/sprites.ts'
import type { Layer, View } from './gl/layer.ts'
import type { Atlas } from './hud/atlas.ts'
import { createHud } from './hud/hud.ts'
import { addInstruction, drawInstruction } from './hud/instruction.ts'
import { Pen } from './hud/pen.ts'
import { drawPrints } from './hud/prints.ts'
import { initialView, viewCentre } from './preview-view.ts'
import type { Overlay } from './types.ts'

export type Layers = Record<
    'background' | 'sprites' | 'particles' | 'prints' | 'hud' | 'instruction',
    Layer
>

/** What one session puts into the layers. */
export type Scene = {
    fill(frame: Frame, overlay: Overlay): void
    /** Leaves only a preview's chart, seen through `view`. */
    fillChart(view: View): void
}

const clear = (layer: Layer): void => {
    layer.quads.count = 0
    layer.upload()
}

const createInstruction = (session: Session, layer: Layer): ((id: number) => void) | undefined => {
    const box = session.hud.instruction
    if (session.mode !== 'tutorial' || !box || !(box.alpha > 0 && box.height > 0)) return undefined
    let shown: number | undefined
    return (id) => {
        if (id === shown) return
        shown = id
        const text = session.data.instruction.texts.find((entry) => entry.id === id)
        if (!text) return clear(layer)
        layer.setImage(drawInstruction(text.name, box), 'mipmaps')
        layer.quads.count = 0
        addInstruction(layer.quads, box)
        layer.upload()
    }
}

export const createScene = (session: Session, layers: Layers, atlas: Atlas): Scene => {
    const { level, data } = session
    const sprites = createSpriteGeometry(level.skin.data, data.skin.sprites)
    const particles = createParticleGeometry(
        level.particle,
        'particle' in data ? data.particle.effects : [],
    )
    const drawHud = createHud(session)
    const showInstruction = createInstruction(session, layers.instruction)
    const pen = new Pen(atlas, layers.hud.quads)
    const screen = { scaleX: 1 / session.conditions.aspect, scaleY: 1, x: 0, y: 0 }

    const fillSprites = (frame: Frame): void => {
        sprites.fill(frame.draws, frame.skinTransform, layers.sprites.quads)
        layers.sprites.upload()
    }
    const viewChart = (view: View): void => {
        layers.sprites.setView(view)
        layers.prints.setView(view)
    }

    for (const layer of Object.values(layers)) {
        clear(layer)
        layer.setView(screen)
    }
    // A chart never changes, so scrolling it only moves the view.
    if (session.mode === 'preview') {
        fillSprites(session.frame)
        drawPrints(atlas, session.frame.prints, layers.prints.quads)
        layers.prints.upload()
    }

    return {
        fill: (frame, overlay) => {
            const { background, hud } = layers
            background.quads.count = 0
            if (level.background.image) {
                const at = addQuad(background.quads, wholeImage)
                background.quads.cells.set(frame.background, at + QuadCell.corners)
            }
            background.upload()

            if (session.mode === 'preview') {
                const { view = initialView } = overlay
                const { x, y } = viewCentre(session, view)
                viewChart({ scaleX: screen.scaleX * view.zoom, scaleY: view.zoom, x, y })
            } else {
                fillSprites(frame)
                particles.fill(frame, layers.particles.quads)
                layers.particles.upload()
            }

            hud.quads.count = 0
            drawHud(pen, frame, overlay)
            hud.upload()
            showInstruction?.(frame.instruction)
        },
        fillChart: (view) => {
            clear(layers.background)
            clear(layers.hud)
            viewChart(view)
        },
    }
}
