import {
    CurveCell,
    CurvedEdge,
    curveStride,
    DrawCell,
    drawStride,
    ParticleCell,
    particleStride,
    type Frame,
} from '../runtime/frame.ts'
import { judgments } from '../runtime/scoring/result.ts'
import type { Session } from '../runtime/session.ts'

const frameCount = 40
const drawCount = 256
const effectCount = 48
const trapezoid = [-0.02, -0.02, -0.01, 0.02, 0.01, 0.02, 0.02, -0.02]

/**
 * Makes up frames that use every part of the renderer. Drawing them while the level loads gets the
 * renderer's code compiled, so that the first real hit costs no more than any other.
 */
export const warmUpFrames = (session: Session): Frame[] => {
    const { frame, data } = session
    const { sprites } = data.skin
    const effects = 'particle' in data ? data.particle.effects : []

    const draws = {
        count: drawCount,
        cells: new Float32Array(drawCount * drawStride),
        curves: new Float32Array(2 * curveStride),
    }
    draws.curves.set([CurvedEdge.left, 3, -0.5, 0], CurveCell.edge)
    draws.curves.set([CurvedEdge.bottom, 3, 0, -0.5], curveStride + CurveCell.edge)
    for (let row = 0; row < drawCount; row++) {
        const at = row * drawStride
        draws.cells[at + DrawCell.sprite] = sprites[row % sprites.length]?.id ?? 0
        draws.cells.set(trapezoid, at + DrawCell.corners)
        draws.cells.set([Math.sin(row), row % 3], at + DrawCell.z)
        draws.cells[at + DrawCell.alpha] = 0.5
        draws.cells[at + DrawCell.curve] = row % 16 < 3 ? row % 16 : 0
    }

    const particles = { count: effectCount, cells: new Float32Array(effectCount * particleStride) }
    for (let row = 0; row < effectCount; row++) {
        const at = row * particleStride
        particles.cells[at + ParticleCell.instance] = row
        particles.cells[at + ParticleCell.effect] = effects[row % effects.length]?.id ?? 0
        particles.cells.set(trapezoid, at + ParticleCell.corners)
        particles.cells[at + ParticleCell.duration] = 1
        particles.cells[at + ParticleCell.looped] = row % 2
    }

    return Array.from({ length: frameCount }, (_, index) => {
        const time = (index + 0.5) / frameCount
        const last = {
            index,
            archetype: '',
            judgment: judgments[index % judgments.length]!,
            accuracy: index % 3 ? 0.05 : -0.05,
            time: time - 0.01,
            bucket: -1,
            bucketValue: 0,
            haptic: 0,
        }
        const standing = { ...frame.standing, combo: index, arcadeScore: 1000 * index, last }
        return { ...frame, time, draws, particles, standing }
    })
}
