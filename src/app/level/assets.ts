import * as v from 'valibot'
import type { Assets, Catalog, LevelEntry } from '../../content/catalog.ts'
import { freePack, libraryCatalog, orEmpty, servedCatalog } from '../sources.ts'
import { preference, type Preference } from '../storage/preferences.ts'

export const assetSlots = ['skin', 'effect', 'particle', 'background'] as const

type Slot = (typeof assetSlots)[number]

/** The name of the item chosen for this engine, or '' for the level's own. */
export const assetChoice = (level: LevelEntry, slot: Slot): Preference<string> =>
    preference(['asset', level.engine.name, slot], v.string(), '')

/** Everything on offer, each name once: the library's first, the free pack's last. */
export const assetsOnOffer = async (): Promise<Pick<Catalog, `${Slot}s`>> => {
    const catalogs = await Promise.all([libraryCatalog(), servedCatalog(), freePack()].map(orEmpty))
    const gather = <T extends { name: string }>(pick: (catalog: Catalog) => T[]): T[] =>
        catalogs
            .flatMap(pick)
            .filter(
                ({ name }, index, all) => all.findIndex((other) => other.name === name) === index,
            )
    return {
        skins: gather(({ skins }) => skins),
        effects: gather(({ effects }) => effects),
        particles: gather(({ particles }) => particles),
        backgrounds: gather(({ backgrounds }) => backgrounds),
    }
}

/** A choice that has since been removed gives way to the level's own. */
export const chosenAssets = async (level: LevelEntry): Promise<Assets> => {
    if (assetSlots.every((slot) => !assetChoice(level, slot).value)) return {}
    const offer = await assetsOnOffer()
    return Object.fromEntries(
        assetSlots.map((slot) => [
            slot,
            offer[`${slot}s`].find(({ name }) => name === assetChoice(level, slot).value),
        ]),
    )
}
