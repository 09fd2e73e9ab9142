import { expect, test } from 'vitest'
import { inCallback } from './engine.fixture.ts'
import * as s from './index.ts'

const codesOf = ({ machine }) => machine.warnings.list.map(({ code }) => code)

test('a beat that is converted with no BPM change gives a warning', async () => {
    expect(codesOf(await inCallback('initialize', () => s.beatToTime(1)))).toEqual([
        'no-starting-bpm',
    ])
})

test('a loop that is stopped at NaN plays on, with a warning', async () => {
    const effects = s.effects({ hold: s.StandardEffect.Hold })
    const session = await inCallback('initialize', () => effects.hold.loop().stop(NaN), { effects })
    expect(codesOf(session)).toEqual(['dropped-call'])
    expect(session.frame.sounds).toMatchObject([{ type: 'loop' }])
})

test('a misspelt standard name is reported by its key', async () => {
    const effects = s.effects({ hit: s.StandardEffect.Perfectt })
    const particles = s.particles({ spark: s.StandardParticle.Sparkk })
    const skin = s.skin({ note: s.StandardSprite.Notee })
    expect([effects.hit, particles.spark, skin.note].map(({ name }) => name)).toEqual(
        ['hit', 'spark', 'note'].map((key) => `${key}, declared as undefined`),
    )
    const { machine } = await inCallback('initialize', () => effects.hit.play(), { effects })
    expect(machine.warnings.list).toMatchObject([
        { message: expect.stringContaining('"hit, declared as undefined"') },
    ])
})
