import type { Particle } from '../../content/level.ts'
import { ParticleCell, particleStride, type Frame } from '../../runtime/frame.ts'
import {
    compileEffects,
    easeSteps,
    Property,
    propertyNames,
    Variable,
    type CompiledEffect,
    type CompiledParticle,
    type Sums,
} from './particle-effects.ts'
import { addQuad, mapOntoQuad, placeQuad, QuadCell, type Quads } from './quads.ts'
import type { Declaration } from './skin.ts'

type ParticleFrame = Pick<Frame, 'time' | 'particles' | 'particleTransform'>

/** Replaces `quads` by the particles of the frame's live effects, in screen units. */
type FillParticles = (frame: ParticleFrame, quads: Quads) => void

/** Past this many particles in one frame, the oldest effects are left out. */
export const maxParticles = 32_768

const inputs = new Float64Array(Variable.count).fill(1, 0, 1)
const ends = new Float64Array(2 * propertyNames.length)
const properties = new Float64Array(propertyNames.length)
const quad = new Float64Array(8)
const corners = new Float64Array(8)
/** This holds the age of the effect and of the current particle, as shares of their durations. */
const progress = new Float64Array(2)
const [ofEffect, ofParticle] = [0, 1]

/** Sets the random variables to a hash of the instance, so that a frame needs no history. */
const setRandoms = (instance: number, repetition: number, reads: number): void => {
    for (let index = 0; index < 8; index++) {
        // This picks the bits of one random value, of its sine and of its cosine.
        const used = (reads >> index) & 0x010101
        if (!used) continue
        let hash =
            Math.imul(instance, 0x9e3779b1) ^ Math.imul(repetition * 8 + index + 1, 0x632be5ab)
        hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
        hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
        const value = ((hash ^ (hash >>> 16)) >>> 8) / 0x1000000
        inputs[Variable.random + index] = value
        if (used & 0x000100) inputs[Variable.sine + index] = Math.sin(2 * Math.PI * value)
        if (used & 0x010000) inputs[Variable.cosine + index] = Math.cos(2 * Math.PI * value)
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
    const position = progress[ofParticle]! * easeSteps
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
    const alpha = properties[Property.alpha]!
    if (!(alpha > 0)) return
    const rotation = properties[Property.rotation]!
    const cos = rotation === 0 ? 1 : Math.cos(rotation)
    const sin = rotation === 0 ? 0 : Math.sin(rotation)
    for (let corner = 0; corner < 4; corner++) {
        const x = corner < 2 ? -properties[Property.width]! : properties[Property.width]!
        const y = corner % 3 ? properties[Property.height]! : -properties[Property.height]!
        corners[2 * corner] = properties[Property.x]! + x * cos - y * sin
        corners[2 * corner + 1] = properties[Property.y]! + x * sin + y * cos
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
    progress[ofEffect] = elapsed / cells[at + ParticleCell.duration]!
    // There is no upper bound, because a particle may end after its effect's duration.
    if (!looped && !(progress[ofEffect] >= 0)) return

    const instance = cells[at + ParticleCell.instance]! | 0
    let repetition = 0
    for (let cell = 0; cell < 8; cell++) {
        inputs[Variable.corners + cell] = cells[at + ParticleCell.corners + cell]!
    }
    setRandoms(instance, repetition++, effect.reads)
    evaluate(effect.transform, quad)

    for (let group = 0; group < effect.groups.length; group++) {
        const { count, reads, particles } = effect.groups[group]!
        for (let copy = 0; copy < count; copy++, repetition++) {
            let hasRandoms = false
            for (let index = 0; index < particles.length; index++) {
                const particle = particles[index]!
                // In a looped effect, a particle starts again one effect duration after each start.
                const age = progress[ofEffect] - particle.start
                progress[ofParticle] = (looped ? age - Math.floor(age) : age) / particle.duration
                if (!(progress[ofParticle] >= 0 && progress[ofParticle] <= 1)) continue
                if (!hasRandoms) setRandoms(instance, repetition, reads)
                hasRandoms = true
                addParticle(particle, frame.particleTransform, quads)
            }
        }
    }
}

/** Throws `ContentError` for an effect with too many particles. */
export const createParticleGeometry = (
    particle: Particle,
    declared: readonly Declaration[],
): FillParticles => {
    const effects = compileEffects(particle, declared)
    const effectAt = (cells: Float32Array, row: number): CompiledEffect | undefined =>
        effects.get(cells[row * particleStride + ParticleCell.effect]! | 0)

    return (frame, quads) => {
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
}
