import type { ParticleData, ParticleDataEffect, SkinData, SkinDataTransform } from '@sonolus/core'
import * as v from 'valibot'
import type { Resource } from '../../catalog.ts'
import { ContentError } from '../../errors.ts'
import { encodeJson, finite, validate } from '../../formats/json.ts'
import type { Asset, ProjectResources } from '../assets.ts'
import type { Atlas } from './pack.ts'
import { scaledBy } from './transform.ts'

/** A sprite's image, with a change to the quad that it is drawn on. */
export type SpriteImage = {
    image: Asset
    /** How many times wider and taller than its quad it is drawn, as for a glow around a note. */
    scale?: readonly [x: number, y: number]
    /** Any other change, in the format of a Sonolus skin. It cannot be given with `scale`. */
    transform?: SkinDataTransform
}

/** A skin of separate PNG or JPEG images, which Judgeline packs into one texture. */
export type SkinImages = {
    name: string
    title?: string
    /** By sprite name. */
    sprites: Readonly<Record<string, Asset | SpriteImage>>
    /** Whether the images are smoothed when they are scaled: true by default. */
    interpolation?: boolean
}

/** Particle effects with separate PNG or JPEG images, which Judgeline packs into one texture. */
export type ParticleImages = {
    name: string
    title?: string
    /** A particle's `sprite` is a place in this list. */
    sprites: readonly Asset[]
    /** In the Sonolus format. An effect with no `transform` leaves its quad as it is. */
    effects: readonly (Omit<ParticleDataEffect, 'transform'> & Partial<ParticleDataEffect>)[]
    /** Whether the images are smoothed when they are scaled: true by default. */
    interpolation?: boolean
}

type AtlasFiles = { data: Resource; texture: Resource }

const isAsset = (value: unknown): value is Asset =>
    typeof value === 'string' ||
    typeof value === 'function' ||
    value instanceof URL ||
    value instanceof Uint8Array

const assetSchema = v.custom<Asset>(isAsset, 'should be a path, a URL, bytes or a function')

/** An object with these fields and no others. */
const only = <E extends v.ObjectEntries>(entries: E) =>
    v.objectWithRest(entries, v.never(`is not among ${Object.keys(entries).join(', ')}`))

const spriteSchema = v.pipe(
    only({
        image: assetSchema,
        scale: v.optional(v.strictTuple([finite, finite])),
        transform: v.optional(v.looseObject({})),
    }),
    v.check(({ scale, transform }) => !(scale && transform), 'has both scale and transform'),
)

const common = {
    name: v.string(),
    title: v.optional(v.string()),
    interpolation: v.optional(v.boolean()),
}

const skinSchema = only({
    ...common,
    sprites: v.record(
        v.string(),
        v.lazy((sprite) => (isAsset(sprite) ? assetSchema : spriteSchema)),
    ),
})

// The rest of an effect is checked when the data is loaded, as that of any other source is.
const groupSchema = v.object({ particles: v.array(v.object({ sprite: finite })) })
const particleSchema = only({
    ...common,
    sprites: v.array(assetSchema),
    effects: v.array(v.object({ name: v.string(), groups: v.array(groupSchema) })),
})

/** The two files of an atlas. No image is read, and no packer loaded, until one of them is. */
const atlasFiles = (
    kind: 'skin' | 'particle',
    images: readonly (readonly [name: string, asset: Asset])[],
    dataOf: (atlas: Atlas) => SkinData | ParticleData,
    { file, made }: ProjectResources,
    label: string,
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

/** `label` names the module in messages. */
export const packedSkin = (
    skin: SkinImages,
    resources: ProjectResources,
    label: string,
): AtlasFiles => {
    validate(v.object({ skin: skinSchema }), { skin }, label)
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
    return atlasFiles(
        'skin',
        sprites.map(({ name, image }) => [name, image]),
        dataOf,
        resources,
        label,
    )
}

/** `label` names the module in messages. */
export const packedParticle = (
    particle: ParticleImages,
    resources: ProjectResources,
    label: string,
): AtlasFiles => {
    validate(v.object({ particle: particleSchema }), { particle }, label)
    const { sprites, effects, interpolation = true } = particle
    for (const { name, groups } of effects) {
        const stray = groups
            .flatMap(({ particles }) => particles)
            .find(({ sprite }) => sprites[sprite] === undefined)
        if (stray)
            throw new ContentError(
                label,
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
    return atlasFiles(
        'particle',
        sprites.map((image, i) => [String(i), image]),
        dataOf,
        resources,
        label,
    )
}
