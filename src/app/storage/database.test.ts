import 'fake-indexeddb/auto'
import { readFileSync } from 'node:fs'
import { openDB } from 'idb'
import { expect, test } from 'vitest'
import { loadEngine } from '../../content/formats/engine.ts'
import { loadLevelData } from '../../content/load.ts'
import { readReplay } from '../../replay/entry.ts'
import { replayEntryOf } from '../library/replays.ts'
import { downloadCache } from './cache.ts'
import { database } from './database.ts'
import { readLibrary } from './library.ts'
import { chartOf, listPlays, readPlay } from './plays.ts'

/** Leaves the database as a past release did. A fixture is never edited: add one for each version. */
const restore = async (file) => {
    const { version, stores } = JSON.parse(
        readFileSync(new URL(`fixtures/${file}`, import.meta.url), 'utf8'),
        (_, value) => (value?.base64 ? new Uint8Array(Buffer.from(value.base64, 'base64')) : value),
    )
    const db = await openDB('judgeline', version, {
        upgrade: (db) => {
            for (const [name, { keyPath, records }] of Object.entries(stores)) {
                const store = db.createObjectStore(name, { keyPath })
                for (const [key, value] of records) store.put(value, keyPath ? undefined : key)
            }
        },
    })
    db.close()
}

test('a version 1 library opens, with its level, play, replay and cache', async () => {
    await restore('library-v1.json')
    const { levels, warnings } = await readLibrary()
    expect([levels.map(({ name }) => name), warnings]).toEqual([['sample'], []])

    const [play] = await listPlays()
    expect(play).toMatchObject({ chart: chartOf(levels[0]), kind: 'full', result: { great: 1 } })
    const record = await readPlay(play.id)
    expect(record.details).toMatchObject({
        inputOffset: 5,
        notes: [{ judgment: 'great', accuracy: 0.0625 }],
    })

    const level = {
        ...(await loadLevelData(levels[0])),
        engine: await loadEngine(levels[0].engine),
    }
    const { replay } = await readReplay(replayEntryOf(record, levels[0]), level)
    expect(replay.data.result).toEqual(play.result)
    expect(await downloadCache.get('a9993e364706816aba3e25717850c26c9cd0d89d')).toEqual(
        new TextEncoder().encode('abc'),
    )
})

test('a newer release can upgrade while this one is open, which then says to reload', async () => {
    const { version } = await database()
    ;(await openDB('judgeline', version + 1)).close()
    await expect(readLibrary()).rejects.toThrow('A newer Judgeline')
})
