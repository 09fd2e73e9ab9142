import type { Frame } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'
import { createParticleGeometry } from './geometry/particles.ts'
import { createSpriteGeometry } from './geometry/sprites.ts'
import type { Camera, Layer } from './gl/layer.ts'
import { createHud } from './hud/hud.ts'
import { drawInstruction, instructionCorners } from './hud/instruction.ts'
import { Pen } from './hud/pen.ts'
import { drawPrints } from './hud/prints.ts'
import { initialView, viewCentre } from './geometry/preview-view.ts'
import type { Resources } from './resources.ts'
import type { Overlay } from './types.ts'

/** A scene fills the layers with the frames of one session. */
export type Scene = {
    fill(frame: Frame, overlay: Overlay): void
    /** Shows a preview's chart through `camera`, without the background and the HUD. */
    fillChart(camera: Camera): void
}

const createInstruction = (session: Session, layer: Layer): ((id: number) => void) | undefined => {
    const box = session.hud.instruction
    if (session.mode !== 'tutorial' || !box || !(box.alpha > 0 && box.height > 0)) return undefined
    let shown: number | undefined
    return (id) => {
        if (id === shown) return
        shown = id
        const text = session.data.instruction.texts.find((entry) => entry.id === id)
        if (!text) return layer.clear()
        layer.setImage(drawInstruction(text.name, box), 'mipmaps')
        layer.showImage(instructionCorners(box), Math.min(1, box.alpha))
    }
}

export const createScene = (session: Session, { layers, atlas }: Resources): Scene => {
    const { level, data } = session
    const fillSprites = createSpriteGeometry(level.skin.data, data.skin.sprites)
    const effects = 'particle' in data ? data.particle.effects : []
    const fillParticles = createParticleGeometry(level.particle, effects)
    const drawHud = createHud(session)
    const showInstruction = createInstruction(session, layers.instruction)
    const pen = new Pen(atlas, layers.hud.quads)
    const screen = { scaleX: 1 / session.conditions.aspect, scaleY: 1, x: 0, y: 0 }

    const showSprites = (frame: Frame): void => {
        fillSprites(frame.draws, frame.skinTransform, layers.sprites.quads)
        layers.sprites.upload()
    }
    const aimAtChart = (camera: Camera): void => {
        layers.sprites.setCamera(camera)
        layers.prints.setCamera(camera)
    }

    for (const layer of Object.values(layers)) {
        layer.clear()
        layer.setCamera(screen)
    }
    // A chart never changes, so scrolling it only moves the view.
    if (session.mode === 'preview') {
        showSprites(session.frame)
        drawPrints(atlas, session.frame.prints, layers.prints.quads)
        layers.prints.upload()
    }

    return {
        fill: (frame, overlay) => {
            if (level.background.image) layers.background.showImage(frame.background)

            if (session.mode === 'preview') {
                const { view = initialView } = overlay
                const { x, y } = viewCentre(session, view)
                aimAtChart({ scaleX: screen.scaleX * view.zoom, scaleY: view.zoom, x, y })
            } else {
                showSprites(frame)
                fillParticles(frame, layers.particles.quads)
                layers.particles.upload()
            }

            layers.hud.quads.count = 0
            drawHud(pen, frame, overlay)
            layers.hud.upload()
            showInstruction?.(frame.instruction)
        },
        fillChart: (camera) => {
            layers.background.clear()
            layers.hud.clear()
            aimAtChart(camera)
        },
    }
}
