import type { ParticleData, SkinData } from '@sonolus/core'
import * as v from 'valibot'
import type { Resource } from '../../catalog.ts'
import { ContentError } from '../../errors.ts'
import { encodeJson, finite, validate } from '../../formats/json.ts'
import type { ProjectResources } from '../assets.ts'
import type { Asset, ParticleImages, SkinImages, SpriteImage } from '../types.ts'
import type { Atlas } from './pack.ts'
import { scaledBy } from './transform.ts'

type AtlasFiles = { data: Resource; texture: Resource }

const isAsset = (value: unknown): value is Asset =>
    typeof value === 'string' ||
    typeof value === 'function' ||
    value instanceof URL ||
    value instanceof Uint8Array

const assetSchema = v.custom<Asset>(isAsset, 'should be a path, a URL, bytes or a function')

/** Makes the schema of an object that has these fields and no others. */
const objectOfOnly = <E extends v.ObjectEntries>(entries: E) =>
    v.objectWithRest(entries, v.never(`is not among ${Object.keys(entries).join(', ')}`))

const spriteSchema = v.pipe(
    objectOfOnly({
        image: assetSchema,
        scale: v.optional(v.strictTuple([finite, finite])),
        transform: v.optional(v.looseObject({})),
    }),
    v.check(({ scale, transform }) => !(scale && transform), 'has both scale and transform'),
)

const sharedFields = {
    name: v.string(),
    title: v.optional(v.string()),
    interpolation: v.optional(v.boolean()),
}

const skinSchema = objectOfOnly({
    ...sharedFields,
    sprites: v.record(
        v.string(),
        v.lazy((sprite) => (isAsset(sprite) ? assetSchema : spriteSchema)),
    ),
})

// The rest of an effect is checked when the data is loaded, as that of any other source is.
const groupSchema = v.object({ particles: v.array(v.object({ sprite: finite })) })
const particleSchema = objectOfOnly({
    ...sharedFields,
    sprites: v.array(assetSchema),
    effects: v.array(v.object({ name: v.string(), groups: v.array(groupSchema) })),
})

/** Makes an atlas's two files. The images and the packer are loaded only when one is read. */
const packedFiles = (
    kind: 'skin' | 'particle',
    images: readonly (readonly [name: string, asset: Asset])[],
    dataOf: (atlas: Atlas) => SkinData | ParticleData,
    { label, file, made }: ProjectResources,
): AtlasFiles => {
    if (images.length === 0) throw new ContentError(label, `${kind}.sprites is empty`)
    const files = new Map<Asset, Resource>()
    const keyOf = (asset: Asset): Asset => (asset instanceof URL ? asset.href : asset)
    for (const [name, asset] of images)
        if (!files.has(keyOf(asset))) files.set(keyOf(asset), file(`${kind} sprite ${name}`, asset))

    const pack = async (): Promise<Atlas> => {
        const { packAtlas } = await import('./pack.ts')
        const read = [...files].map(
            async ([key, found]) =>
                [key, { label: found.label, bytes: await found.read() }] as const,
        )
        const media = new Map(await Promise.all(read))
        return packAtlas(
            images.map(([, asset]) => media.get(keyOf(asset))!),
            `${label}: ${kind} texture`,
        )
    }
    let packing: Promise<Atlas> | undefined
    const packed = (): Promise<Atlas> => (packing ??= pack())
    return {
        data: made(`${kind} data`, async () => encodeJson(dataOf(await packed()))),
        texture: made(`${kind} texture`, async () => (await packed()).texture()),
    }
}

export const packedSkin = (skin: SkinImages, resources: ProjectResources): AtlasFiles => {
    validate(v.object({ skin: skinSchema }), { skin }, resources.label)
    const sprites = Object.entries(skin.sprites).map(
        ([name, sprite]): SpriteImage & { name: string } =>
            isAsset(sprite) ? { name, image: sprite } : { name, ...sprite },
    )
    const dataOf = ({ width, height, regions }: Atlas): SkinData => ({
        width,
        height,
        interpolation: skin.interpolation ?? true,
        sprites: sprites.map(({ name, scale = [1, 1], transform = scaledBy(scale) }, i) => ({
            name,
            ...regions[i]!,
            transform,
        })),
    })
    const images = sprites.map(({ name, image }) => [name, image] as const)
    return packedFiles('skin', images, dataOf, resources)
}

export const packedParticle = (
    particle: ParticleImages,
    resources: ProjectResources,
): AtlasFiles => {
    validate(v.object({ particle: particleSchema }), { particle }, resources.label)
    const { sprites, effects, interpolation = true } = particle
    for (const { name, groups } of effects) {
        const stray = groups
            .flatMap(({ particles }) => particles)
            .find(({ sprite }) => sprites[sprite] === undefined)
        if (stray)
            throw new ContentError(
                resources.label,
                `particle effect "${name}" uses sprite ${stray.sprite}, but particle.sprites has ${sprites.length}, counted from 0`,
            )
    }
    const dataOf = ({ width, height, regions }: Atlas): ParticleData => ({
        width,
        height,
        interpolation,
        sprites: regions,
        effects: effects.map(({ transform = scaledBy([1, 1]), ...rest }) => ({
            ...rest,
            transform,
        })),
    })
    return packedFiles('particle', Object.entries(sprites), dataOf, resources)
}
