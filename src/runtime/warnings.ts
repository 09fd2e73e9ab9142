/** A warning whose words are fixed. `id` tells it from others of its code with no string work. */
export type RuntimeWarning = { id: number; code: string; message: string }

const texts = {
    lateSpawn: ['dropped-call', 'Spawn is dropped: watch mode can spawn only in preprocess'],
    spawnInPreview: ['dropped-call', 'Spawn is dropped: preview mode cannot spawn'],
    immediateSound: [
        'dropped-call',
        'a sound is dropped: watch mode has no Play, PlayLooped or StopLooped, only their scheduled forms',
    ],
    soundWithoutTime: ['dropped-call', 'a scheduled sound is dropped: its time is NaN or infinite'],
    lateLife: ['dropped-call', 'AddLifeScheduled is dropped: it works only in preprocess'],
    lifeWithoutValue: [
        'dropped-call',
        'AddLifeScheduled is dropped: its amount is not finite, or its time is NaN',
    ],
    streamInWatch: ['dropped-call', 'StreamSet is dropped: watch mode can only read streams'],
    spawnedExport: ['dropped-call', 'ExportValue is dropped: a spawned entity has no exports'],
    unknownExport: ['dropped-call', 'ExportValue is dropped: the archetype has no such export'],
    printOutsidePreview: ['dropped-call', 'Print is dropped: it works only in preview mode'],
    paintOutsideTutorial: ['dropped-call', 'Paint is dropped: it works only in tutorial mode'],
    nanMinMax: [
        'nan-argument',
        'Min or Max is given NaN; Judgeline takes the other value, and another player may not',
    ],
    nanSign: ['nan-argument', 'Sign is given NaN; Judgeline gives NaN, and another player gives 0'],
    nanEasing: [
        'nan-argument',
        'an easing is given NaN; Judgeline takes it as 1, and another player may not',
    ],
    soundAfterPreprocess: [
        'sound-after-preprocess',
        'a sound is scheduled after preprocess in watch mode; Judgeline plays it, and another player stays silent',
    ],
    noStartingBpm: [
        'no-starting-bpm',
        'a beat is converted, but the first BPM change of the level is not at beat 0; Judgeline extends it backwards, or takes 60 if there is none, and another player gives other times',
    ],
} as const

/** The calls that the runtime drops, and the results on which Sonolus players disagree. */
export const runtimeWarnings = Object.fromEntries(
    Object.entries(texts).map(([name, [code, message]], id) => [name, { id, code, message }]),
) as Record<keyof typeof texts, RuntimeWarning>
