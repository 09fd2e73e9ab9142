import type { GameplayResult } from '@sonolus/core'

/** The judgments are in the order of the numbers that engines use for them. */
export const judgments = ['miss', 'perfect', 'great', 'good'] as const
export type Judgment = (typeof judgments)[number]

export type Grade = Result['grade']

export const gradeNames: Record<Grade, string> = {
    allPerfect: 'All Perfect',
    fullCombo: 'Full Combo',
    pass: 'Pass',
    fail: 'Fail',
}

/** A judged entity. */
export type Note = {
    /** Its place in the level data. */
    index: number
    archetype: string
    judgment: Judgment
    /** The timing error in seconds, which is positive for a late hit. */
    accuracy: number
    /** The level time at which it was judged. */
    time: number
    /** Its place in the mode's `buckets`, or -1. */
    bucket: number
    bucketValue: number
    /** The vibration: 0 is none, 1 light, 2 medium, 3 heavy and 4 long. */
    haptic: number
}

/** The score, combo and life of a play at one moment. */
export type Standing = {
    /** Both scores count up from 0 to at most 1,000,000. */
    arcadeScore: number
    accuracyScore: number
    combo: number
    maxCombo: number
    life: number
    maxLife: number
    perfect: number
    great: number
    good: number
    miss: number
    /** The notes in the level, judged or not. */
    totalCount: number
    /** The most recently judged note. */
    last: Note | undefined
}

/** The outcome of a play. `combo` is its longest combo. */
export type Result = GameplayResult

/** A bucket's judgment windows as [min, max], in the bucket's own unit. */
export type BucketWindows = Record<'perfect' | 'great' | 'good', [number, number]>

export const emptyStanding = (): Standing => ({
    arcadeScore: 0,
    accuracyScore: 0,
    combo: 0,
    maxCombo: 0,
    life: 0,
    maxLife: 0,
    perfect: 0,
    great: 0,
    good: 0,
    miss: 0,
    totalCount: 0,
    last: undefined,
})

/** A note as reports, baselines and embedding pages get it. */
export type BriefNote = Pick<Note, 'index' | 'archetype' | 'judgment' | 'accuracy' | 'time'>

export const briefNote = ({ index, archetype, judgment, accuracy, time }: Note): BriefNote => ({
    index,
    archetype,
    judgment,
    accuracy,
    time,
})

/** Lets notes be looked up by their place in the level data. */
export const byIndex = <T extends { index: number }>(notes: readonly T[]): Map<number, T> =>
    new Map(notes.map((note) => [note.index, note]))
