import { database } from './database.ts'

const capacity = 300e6

const get = async (hash: string): Promise<Uint8Array | undefined> => {
    const db = await database()
    const kept = await db.get('files', hash)
    if (kept) return kept
    const bytes = await db.get('cache', hash)
    if (bytes) db.put('cacheUse', { hash, size: bytes.length, usedAt: Date.now() }).catch(() => {})
    return bytes
}

const put = async (hash: string, bytes: Uint8Array): Promise<void> => {
    const transaction = (await database()).transaction(['cache', 'cacheUse'], 'readwrite')
    const [files, uses] = [transaction.objectStore('cache'), transaction.objectStore('cacheUse')]
    const work = async (): Promise<void> => {
        let total = bytes.length
        for (const use of (await uses.getAll()).toSorted((a, b) => b.usedAt - a.usedAt)) {
            total += use.size
            if (total > capacity) await Promise.all([files.delete(use.hash), uses.delete(use.hash)])
        }
        await files.put(bytes, hash)
        await uses.put({ hash, size: bytes.length, usedAt: Date.now() })
    }
    await Promise.all([work(), transaction.done])
}

/** Keeps downloads by hash, and evicts the least recently used. A failure only costs a download. */
export const downloadCache = {
    get: (hash: string): Promise<Uint8Array | undefined> => get(hash).catch(() => undefined),
    put: (hash: string, bytes: Uint8Array): Promise<void> => put(hash, bytes).catch(() => {}),
}

export const cachedBytes = async (): Promise<number> =>
    (await (await database()).getAll('cacheUse')).reduce((sum, { size }) => sum + size, 0)

export const clearCache = async (): Promise<void> => {
    const db = await database()
    await db.clear('cache')
    await db.clear('cacheUse')
}
