import { zipSync, type Zippable } from 'fflate'
import type { Catalog, ReadOptions } from '../catalog.ts'
import { openFiles } from './files.ts'
import { writeServerFiles } from './pack.ts'
import { isZip, notACollection } from '../formats/zip.ts'

/** Lists a `.scp`. Its resources are unpacked only when they are read. */
export const openCollection = async (bytes: Uint8Array, label: string): Promise<Catalog> => {
    if (!isZip(bytes)) throw notACollection(bytes, label)
    return openFiles([{ path: 'collection.scp', label, read: async () => bytes }])
}

/** A self-contained `.scp`. The same entries always give the same bytes. */
export const writeCollection = async (
    parts: Partial<Catalog>,
    options?: ReadOptions & { title?: string | undefined },
): Promise<Uint8Array> => {
    const files: Zippable = {}
    for (const [path, bytes] of await writeServerFiles(parts, options)) {
        // Resources are compressed already.
        files[path] = [bytes, { level: path.startsWith('sonolus/repository/') ? 0 : 6 }]
    }
    return zipSync(files, { mtime: new Date(2000, 0) })
}
