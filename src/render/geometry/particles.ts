import type { Particle } from '../../content/level.ts'
import { ParticleCell, particleStride, type Frame } from '../../runtime/frame.ts'
import {
    compileEffects,
    easeSteps,
    Input,
    propertyNames,
    type CompiledEffect,
    type CompiledParticle,
    type Sums,
} from './particle-effects.ts'
import { addQuad, mapOntoQuad, placeQuad, QuadCell, type Quads } from './quads.ts'
import type { Declaration } from './skin.ts'

export type ParticleFrame = Pick<Frame, 'time' | 'particles' | 'particleTransform'>

export type ParticleGeometry = {
    /** Replaces `quads` by the particles of the frame's live effects, in screen units. */
    fill(frame: ParticleFrame, quads: Quads): void
}

/** Past this many particles in one frame, the oldest effects are left out. */
export const maxParticles = 32_768

const inputs = new Float64Array(Input.count).fill(1, 0, 1)
const ends = new Float64Array(2 * propertyNames.length)
const properties = new Float64Array(propertyNames.length)
const quad = new Float64Array(8)
const corners = new Float64Array(8)
/** How far the effect, and then the particle in hand, have come, each in its own durations. */
const progress = new Float64Array(2)

/** Random values are a hash of what they are for, so that a frame needs no history. */
const roll = (instance: number, repetition: number, reads: number): void => {
    for (let index = 0; index < 8; index++) {
        const used = (reads >> index) & 0x010101
        if (!used) continue
        let hash =
            Math.imul(instance, 0x9e3779b1) ^ Math.imul(repetition * 8 + index + 1, 0x632be5ab)
        hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
        hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
        const value = ((hash ^ (hash >>> 16)) >>> 8) / 0x1000000
        inputs[Input.random + index] = value
        if (used & 0x000100) inputs[Input.sine + index] = Math.sin(2 * Math.PI * value)
        if (used & 0x010000) inputs[Input.cosine + index] = Math.cos(2 * Math.PI * value)
    }
}

const evaluate = (sums: Sums, results: Float64Array): void => {
    for (let output = 0; output < results.length; output++) results[output] = 0
    for (let term = 0; term < sums.weights.length; term++) {
        results[sums.outputs[term]!]! += sums.weights[term]! * inputs[sums.inputs[term]!]!
    }
}

const tween = (particle: CompiledParticle): void => {
    evaluate(particle.ends, ends)
    const position = progress[1]! * easeSteps
    const step = position | 0
    for (let index = 0; index < properties.length; index++) {
        const table = particle.eases[index]
        let eased = step === easeSteps ? 1 : 0
        if (table) eased = table[step]! + (table[step + 1]! - table[step]!) * (position - step)
        properties[index] = ends[2 * index]! + (ends[2 * index + 1]! - ends[2 * index]!) * eased
    }
}

const addParticle = (particle: CompiledParticle, matrix: Float32Array, quads: Quads): void => {
    tween(particle)
    const alpha = properties[5]!
    if (!(alpha > 0)) return
    const rotation = properties[4]!
    const cos = rotation === 0 ? 1 : Math.cos(rotation)
    const sin = rotation === 0 ? 0 : Math.sin(rotation)
    for (let corner = 0; corner < 4; corner++) {
        const x = corner < 2 ? -properties[2]! : properties[2]!
        const y = corner % 3 ? properties[3]! : -properties[3]!
        corners[2 * corner] = properties[0]! + x * cos - y * sin
        corners[2 * corner + 1] = properties[1]! + x * sin + y * cos
    }
    mapOntoQuad(corners, quad)
    const added = addQuad(quads, particle.region)
    quads.cells[added + QuadCell.color] = particle.color
    quads.cells[added + QuadCell.alpha] = Math.min(1, alpha)
    placeQuad(quads, corners, matrix)
}

const addEffect = (
    effect: CompiledEffect,
    frame: ParticleFrame,
    at: number,
    quads: Quads,
): void => {
    const { cells } = frame.particles
    const looped = cells[at + ParticleCell.looped] !== 0
    const elapsed = Math.fround(frame.time) - cells[at + ParticleCell.start]!
    progress[0] = elapsed / cells[at + ParticleCell.duration]!
    // There is no upper bound, because a particle may end after its effect's duration.
    if (!looped && !(progress[0] >= 0)) return

    const instance = cells[at + ParticleCell.instance]! | 0
    let repetition = 0
    for (let cell = 0; cell < 8; cell++) {
        inputs[Input.corners + cell] = cells[at + ParticleCell.corners + cell]!
    }
    roll(instance, repetition++, effect.reads)
    evaluate(effect.transform, quad)

    for (let group = 0; group < effect.groups.length; group++) {
        const { count, reads, particles } = effect.groups[group]!
        for (let copy = 0; copy < count; copy++, repetition++) {
            let rolled = false
            for (let index = 0; index < particles.length; index++) {
                const particle = particles[index]!
                // In a looped effect, a particle starts again one effect duration after each start.
                const age = progress[0] - particle.start
                progress[1] = (looped ? age - Math.floor(age) : age) / particle.duration
                if (!(progress[1] >= 0 && progress[1] <= 1)) continue
                if (!rolled) roll(instance, repetition, reads)
                rolled = true
                addParticle(particle, frame.particleTransform, quads)
            }
        }
    }
}

/** Throws `ContentError` for an effect with too many particles. */
export const createParticleGeometry = (
    particle: Particle,
    declared: readonly Declaration[],
): ParticleGeometry => {
    const effects = compileEffects(particle, declared)
    const effectAt = (cells: Float32Array, row: number): CompiledEffect | undefined =>
        effects.get(cells[row * particleStride + ParticleCell.effect]! | 0)

    const fill: ParticleGeometry['fill'] = (frame, quads) => {
        const { count, cells } = frame.particles
        let first = count
        for (let room = maxParticles; first > 0; first--) {
            room -= effectAt(cells, first - 1)?.size ?? 0
            if (room < 0) break
        }
        quads.count = 0
        for (let row = first; row < count; row++) {
            const effect = effectAt(cells, row)
            if (effect) addEffect(effect, frame, row * particleStride, quads)
        }
    }
    return { fill }
}
