import type { Assets, Catalog } from '../catalog.ts'

/** The assets that stand in for what no source supplies, out of the free pack's catalog. */
export const defaultsOf = (freePack: Catalog): Assets => ({
    skin: freePack.skins.find(({ name }) => name === 'pixel'),
    effect: freePack.effects.find(({ name }) => name === '8bit'),
    particle: freePack.particles.find(({ name }) => name === 'pixel'),
    background: freePack.backgrounds.find(({ name }) => name === 'darkblue'),
})
