import { expect, test } from 'vitest'
import { particle, particleData } from '../../../e2e/render-scenes.ts'
import { createParticleGeometry } from '../../render/geometry/particles.ts'
import { createQuads } from '../../render/geometry/quads.ts'
import { sketchLevel } from '../../vm/engine.fixture.ts'
import { interpreterBackend } from '../../vm/interpreter.ts'
import { limits } from '../limits.ts'
import { Particles } from './particles.ts'
import { startPlay } from '../modes/play.ts'

const square = [-1, -1, -1, 1, 1, 1, 1, -1]

const particlesOf = (groups) => new Particles(particleData(groups), [{ name: 'effect', id: 7 }])
const single = (changes, count = 1) => [{ count, particles: [particle(changes)] }]

test.each([
    ['ends within the effect', single({ duration: 0.25 }), 12],
    ['is longer than the effect', single({ duration: 1.5 }), 13],
    ['starts after the effect', [...single({}), ...single({ start: 1.5, duration: 0.25 })], 13.5],
    ['is never created', single({ duration: 3 }, 0), 12],
    ['has no sprite', single({ duration: 3, sprite: 99 }), 12],
    ['has no duration', single({ start: 3, duration: 0 }), 12],
])('an effect of 2 s whose last particle %s ends on time', (_, groups, end) => {
    const particles = particlesOf(groups)
    particles.spawn(7, square, 0, 10, 2, false)
    particles.sweep(end - 0.001)
    expect(particles.count).toBe(1)
    particles.sweep(end)
    expect(particles.count).toBe(0)
})

test('past its duration, an effect can still be destroyed, and a jump to a practice ends it', () => {
    const particles = particlesOf(single({ duration: 4 }))
    const first = particles.spawn(7, square, 0, 0, 1, false)
    particles.spawn(7, square, 0, 0, 1, false)
    particles.sweep(2)
    particles.destroy(first)
    particles.sweep(2)
    expect(particles.count).toBe(1)
    particles.skipTo(3)
    particles.sweep(3)
    expect(particles.count).toBe(0)
})

test('at the limit, only effects past their duration make way for a new one', () => {
    const particles = particlesOf(single({ duration: 1e9 }))
    const spawn = (time, duration, looped = false) =>
        particles.spawn(7, square, 0, time, duration, looped)
    spawn(0, 1)
    spawn(0, 1, true)
    while (particles.count < limits.particleEffects) spawn(0, 5)
    particles.sweep(2)
    expect(spawn(2, 1)).toBe(limits.particleEffects + 1)
    expect(particles.count).toBe(limits.particleEffects)
    expect(() => spawn(2, 1)).toThrow('16,384 live particle effects')
})

test('a play draws each particle until it ends', async () => {
    const initialize = ['SpawnParticleEffect', 0, ...square, 1, 0]
    const level = sketchLevel({
        play: { archetypes: [{ name: 'Flick', initialize }] },
        entities: ['Flick'],
    })
    const declared = level.engine.play.particle.effects
    const groups = [...single({}, 2), ...single({ start: 0.5, duration: 1.25 }, 5)]
    level.particle.data = particleData(groups)
    level.particle.data.effects[0].name = declared[0].name

    const session = await startPlay(level, { backend: interpreterBackend })
    const fillParticles = createParticleGeometry(level.particle, declared)
    const quads = createQuads(1)
    const counts = [0, 0.75, 1.25, 1.7, 1.8].map((time) => {
        fillParticles(session.step(time, []), quads)
        return quads.count
    })
    expect(counts).toEqual([2, 7, 5, 5, 0])
    expect(session.frame.particles.count).toBe(0)
})
