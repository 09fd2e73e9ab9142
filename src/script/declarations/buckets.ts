import type { EngineDataBucket } from '@sonolus/core'
import { bucketStride } from '../../runtime/memory/cells.ts'
import { JudgmentWindow } from '../judgment.ts'
import type { Scalar } from '../memory/shape.ts'
import { levelStore } from '../memory/stores.ts'
import { recordViews } from '../memory/view.ts'
import { running } from '../scope.ts'
import { declareGroup, Member, scopeOf, undeclared } from './group.ts'
import type { Sprite } from './skin.ts'

/** One sprite of a bucket's icon. An icon spans about -4 to 4 in x, and -1 to 1 in y. */
export type BucketSprite = {
    sprite: Sprite
    /** This is drawn instead if the skin lacks `sprite`. */
    fallbackSprite?: Sprite
    x: number
    y: number
    w: number
    h: number
    /** The rotation is in degrees, counter-clockwise. */
    rotation?: number
}

export type BucketOptions = { sprites: readonly BucketSprite[]; unit?: string }

/** A row of the results screen, usually for one kind of note. */
export class Bucket extends Member {
    readonly options: BucketOptions
    readonly #cells: { window: JudgmentWindow }

    constructor(id: number, name: string, group: object, options: BucketOptions) {
        super(id, name, group)
        this.options = options
        const store = levelStore('buckets', bucketStride)
        this.#cells = recordViews({ window: JudgmentWindow }, store, `bucket ${name}`)(id)
    }

    /** The judgment window, in the bucket's unit. Set it in `preprocess`. */
    get window(): JudgmentWindow {
        scopeOf(this, 'buckets')
        return this.#cells.window
    }

    set window(window: JudgmentWindow) {
        scopeOf(this, 'buckets')
        this.#cells.window = window
    }
}

export const bucketSprite = (part: BucketSprite): BucketSprite => part

export const bucket = (options: BucketOptions): BucketOptions => options

/** Declares the rows of the results screen. */
export const buckets = <K extends string>(
    declared: Record<K, BucketOptions>,
): Readonly<Record<K, Bucket>> =>
    declareGroup(declared, (id, options, group, key) => new Bucket(id, key, group, options))

export const bucketScalar: Scalar<Bucket | undefined> = {
    decode: (id) => {
        const found = Object.values(running('a bucket').groups.buckets ?? {})[id]
        return found instanceof Bucket ? found : undefined
    },
    encode: (value) => {
        if (value === undefined) return -1
        if (!(value instanceof Bucket)) throw new TypeError('needs a bucket')
        scopeOf(value, 'buckets')
        return value.id
    },
}

export const bucketData = ({ options }: Bucket, skin: object | undefined): EngineDataBucket => {
    const idOf = ({ id, name, group }: Sprite): number => {
        if (group !== skin) throw undeclared(name, 'skin')
        return id
    }
    return {
        unit: options.unit,
        sprites: options.sprites.map(({ sprite, fallbackSprite, rotation = 0, ...box }) => ({
            id: idOf(sprite),
            fallbackId: fallbackSprite && idOf(fallbackSprite),
            rotation,
            ...box,
        })),
    }
}
