import * as v from 'valibot'
import type { Assets, Catalog, LevelEntry } from '../../content/catalog.ts'
import { firstOfEachName, freePack, libraryCatalog, orEmpty, servedCatalog } from '../sources.ts'
import { preference, type Preference } from '../storage/preferences.ts'

export const assetSlots = ['skin', 'effect', 'particle', 'background'] as const

type Slot = (typeof assetSlots)[number]

/** The name of the item chosen for this engine, or '' for the level's own. */
export const assetChoice = (level: LevelEntry, slot: Slot): Preference<string> =>
    preference(['asset', level.engine.name, slot], v.string(), '')

/**
 * Lists the assets that can be chosen. Of two with one name, the library's wins and the free pack's
 * loses.
 */
export const assetsOnOffer = async (): Promise<Pick<Catalog, `${Slot}s`>> => {
    const catalogs = await Promise.all([libraryCatalog(), servedCatalog(), freePack()].map(orEmpty))
    return {
        skins: firstOfEachName(catalogs.flatMap(({ skins }) => skins)),
        effects: firstOfEachName(catalogs.flatMap(({ effects }) => effects)),
        particles: firstOfEachName(catalogs.flatMap(({ particles }) => particles)),
        backgrounds: firstOfEachName(catalogs.flatMap(({ backgrounds }) => backgrounds)),
    }
}

/** Gives the chosen assets. If one has since been removed, the level's own is used. */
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
