import { noteLifeStride } from '../../runtime/memory/cells.ts'
import { type Bucket, bucketScalar } from '../declarations/buckets.ts'
import type { Judgment } from '../judgment.ts'
import { levelStore, privateStore, publicStore } from '../memory/stores.ts'
import { recordViews, Updatable } from '../memory/view.ts'

export const Haptic = { None: 0, Light: 1, Medium: 2, Heavy: 3, Long: 4 } as const
export type Haptic = (typeof Haptic)[keyof typeof Haptic]

/** What each judgment adds to life, for an archetype or one entity. Set it in `preprocess`. */
export class ArchetypeLife extends Updatable {
    static readonly shape = {
        perfectIncrement: Number,
        greatIncrement: Number,
        goodIncrement: Number,
        missIncrement: Number,
    }

    perfectIncrement = 0
    greatIncrement = 0
    goodIncrement = 0
    missIncrement = 0

    copy(): ArchetypeLife {
        const { perfectIncrement, greatIncrement, goodIncrement, missIncrement } = this
        const values = { perfectIncrement, greatIncrement, goodIncrement, missIncrement }
        return Object.assign(new ArchetypeLife(), values)
    }
}

/** The runtime reads this when a scored entity despawns. It starts as a Miss in no bucket. */
export class PlayResult extends Updatable {
    static readonly shape = {
        judgment: Number,
        accuracy: Number,
        bucket: bucketScalar,
        bucketValue: Number,
        haptic: Number,
    }

    declare judgment: Judgment
    /** The timing error in seconds, which is positive for a late hit. */
    declare accuracy: number
    declare bucket: Bucket | undefined
    /** The value that the bucket records, in its own unit. */
    declare bucketValue: number
    declare haptic: Haptic
}

/** The runtime reads this after `preprocess`. */
export class WatchResult extends Updatable {
    static readonly shape = { targetTime: Number, bucket: bucketScalar, bucketValue: Number }

    /** The time at which the entity is judged, unless a replay gives one. */
    declare targetTime: number
    declare bucket: Bucket | undefined
    declare bucketValue: number
}

export const lifeOf = recordViews(
    ArchetypeLife,
    levelStore('archetypeLife', noteLifeStride),
    'life',
)
export const scoreOf = recordViews({ multiplier: Number }, levelStore('archetypeScore', 1), 'score')
export const entityLifeOf = recordViews(ArchetypeLife, publicStore('entityLife'), 'entityLife')
export const entityScoreOf = recordViews(
    { multiplier: Number },
    publicStore('entityScore'),
    'entityScore',
)
export const playResultOf = recordViews(PlayResult, privateStore('entityInput'), 'result')
export const watchResultOf = recordViews(WatchResult, privateStore('entityInput'), 'result')
export const despawnFlagOf = recordViews(
    { despawn: Boolean },
    privateStore('entityDespawn'),
    'entity',
)
