import { ContentError } from './errors.ts'

const mebibyte = 2 ** 20

/** How much content may hold. Each is many times what the largest known content needs. */
export const limits = {
    collectionBytes: { most: 2000 * mebibyte, of: 'bytes in a collection' },
    fileBytes: { most: 256 * mebibyte, of: 'bytes in one file, unpacked' },
    jsonBytes: { most: 64 * mebibyte, of: 'bytes of JSON, unpacked' },
    jsonValues: { most: 4_000_000, of: 'values in one JSON file' },
    itemBytes: { most: 8 * mebibyte, of: "bytes in an item's details or a list" },
    assetBytes: {
        most: 16 * mebibyte,
        of: 'bytes of JSON for a skin, effect, particle or background',
    },
    listingBytes: { most: 512 * mebibyte, of: 'bytes of JSON unpacked to list one source' },
    romBytes: { most: 16 * mebibyte, of: 'bytes of ROM, unpacked' },
    files: { most: 50_000, of: 'files in a zip or folder' },
    damagedFiles: { most: 20, of: 'damaged files in a zip' },
    gzipMembers: { most: 1024, of: 'members in a gzip' },
    servers: { most: 64, of: 'static servers in a zip or folder' },
    nodes: { most: 1_000_000, of: 'nodes' },
    archetypes: { most: 4096, of: 'archetypes' },
    entityCells: { most: 4096, of: 'cells in one block of an entity' },
    entities: { most: 200_000, of: 'entities' },
    options: { most: 1024, of: 'options' },
    list: { most: 65_536, of: 'entries in a list' },
    effectParticles: { most: 16_384, of: 'particles in one effect' },
    imageSide: { most: 16_384, of: 'pixels along one side of an image' },
    imagePixels: { most: 8192 * 8192, of: 'pixels in an image' },
} as const

export type Limit = keyof typeof limits

export const describeLimit = (limit: Limit): string =>
    `exceeds the limit of ${limits[limit].most.toLocaleString('en')} ${limits[limit].of}`

export const checkLimit = (limit: Limit, amount: number, label: string): void => {
    if (amount > limits[limit].most) throw new ContentError(label, describeLimit(limit))
}
