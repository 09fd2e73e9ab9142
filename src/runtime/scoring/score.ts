import type { LifeChange } from '../effects/host.ts'
import type { Machine } from '../machine.ts'
import {
    bucketStride,
    LifeCell,
    NoteLifeCell,
    noteLifeStride,
    ScoreCell,
    StreakLifeCell,
    streakLifeStride,
    StreakScoreCell,
    streakScoreStride,
} from '../memory/cells.ts'
import {
    emptyStanding,
    judgments,
    type Grade,
    type Judgment,
    type Note,
    type Result,
    type Standing,
} from './result.ts'
import { compare } from '../sorted.ts'

/** All that scoring remembers. It is never changed in place, so a session can keep earlier ones. */
export type ScoreState = {
    readonly standing: Standing
    /** The lengths of three streaks: of Perfects, of Great or better, and of Good or better. */
    readonly streaks: readonly number[]
    readonly points: number
    readonly error: number
    readonly failed: boolean
    /** How many scheduled life changes have been applied. */
    readonly lifeChanges: number
}

const fullScore = 1_000_000

export const finiteOrZero = (value: number): number => (Number.isFinite(value) ? value : 0)

/** The bucket that a cell of Entity Input names, or -1 where there is no such bucket. */
export const bucketOf = ({ memory }: Machine, cell: number): number =>
    cell >= 0 && cell * bucketStride < memory.blocks.buckets.size ? Math.trunc(cell) : -1

/** The small addition keeps rounding errors in a sum from turning 1,000,000 into 999,999. */
const toScore = (share: number): number =>
    Math.trunc(Math.min(1, Math.max(0, finiteOrZero(share))) * fullScore + 1e-6)

/** Works out score, combo and life by the rules that the engine set in `preprocess`. */
export class Scoring {
    readonly start: ScoreState
    readonly #machine: Machine
    readonly #levelScore: Float32Array
    readonly #levelLife: Float32Array
    readonly #lifeChanges: LifeChange[]
    readonly #mostPoints: number

    /** `scored` holds the index of every note that counts. */
    constructor(machine: Machine, scored: readonly number[]) {
        const { memory, host } = machine
        this.#machine = machine
        this.#levelScore = memory.views.levelScore.slice()
        this.#levelLife = memory.views.levelLife.map(finiteOrZero)
        this.#lifeChanges = host.lifeChanges.toSorted((a, b) => compare(a.time, b.time))
        this.#mostPoints = scored.reduce(
            (sum, index, before) =>
                sum + this.#points('perfect', index, [before + 1, before + 1, before + 1]),
            0,
        )
        const maxLife = Math.max(0, this.#levelLife[LifeCell.maximum]!)
        const life = Math.max(0, Math.min(this.#levelLife[LifeCell.initial]!, maxLife))
        this.start = {
            standing: { ...emptyStanding(), life, maxLife, totalCount: scored.length },
            streaks: [0, 0, 0],
            points: 0,
            error: 0,
            failed: life === 0,
            lifeChanges: 0,
        }
    }

    /** Applies the scheduled life changes that are due. */
    at(state: ScoreState, time: number): ScoreState {
        while (state.lifeChanges < this.#lifeChanges.length) {
            const change = this.#lifeChanges[state.lifeChanges]!
            if (change.time > time) break
            state = { ...addLife(state, change.amount), lifeChanges: state.lifeChanges + 1 }
        }
        return state
    }

    judge(state: ScoreState, note: Note): ScoreState {
        const rank = judgments.indexOf(note.judgment)
        const streaks = state.streaks.map((length, i) =>
            rank > 0 && rank <= i + 1 ? length + 1 : 0,
        )
        const points = state.points + this.#points(note.judgment, note.index, streaks)
        const error = state.error + Math.abs(note.accuracy)
        const { perfect, great, good, miss, maxCombo, life, maxLife, totalCount } = state.standing
        const { failed, lifeChanges } = state
        // The fields are spelled out, because spreading them takes most of the time of a judgment.
        const standing: Standing = {
            arcadeScore: toScore(points / this.#mostPoints),
            accuracyScore: toScore((perfect + great + good + miss + 1 - error) / totalCount),
            combo: streaks[1]!,
            maxCombo: Math.max(maxCombo, streaks[1]!),
            life,
            maxLife,
            perfect,
            great,
            good,
            miss,
            totalCount,
            last: note,
        }
        standing[note.judgment]++
        return addLife(
            { standing, streaks, points, error, failed, lifeChanges },
            this.#lifeFor(note.judgment, note.index, streaks),
        )
    }

    #points(judgment: Judgment, index: number, streaks: readonly number[]): number {
        if (judgment === 'miss') return 0
        const { cells, blocks, archetypeIds } = this.#machine.memory
        const archetype = archetypeIds[index]!
        let weight = cells[blocks.entityScore.base + index]!
        weight += archetype < 0 ? 1 : cells[blocks.archetypeScore.base + archetype]!
        streaks.forEach((length, i) => {
            const at = ScoreCell.streaks + i * streakScoreStride
            const step = this.#levelScore[at + StreakScoreCell.step]!
            if (step === 0) return
            const counted = Math.min(length, this.#levelScore[at + StreakScoreCell.cap]!)
            weight +=
                this.#levelScore[at + StreakScoreCell.multiplier]! * Math.floor(counted / step)
        })
        return finiteOrZero(this.#levelScore[ScoreCell[judgment]]! * weight)
    }

    #lifeFor(judgment: Judgment, index: number, streaks: readonly number[]): number {
        const { cells, blocks, archetypeIds } = this.#machine.memory
        const archetype = archetypeIds[index]!
        const cell = NoteLifeCell[judgment]
        let amount = cells[blocks.entityLife.base + index * noteLifeStride + cell]!
        if (archetype >= 0)
            amount += cells[blocks.archetypeLife.base + archetype * noteLifeStride + cell]!
        streaks.forEach((length, i) => {
            const at = LifeCell.streaks + i * streakLifeStride
            if (length > 0 && length % this.#levelLife[at + StreakLifeCell.step]! === 0)
                amount += this.#levelLife[at + StreakLifeCell.increment]!
        })
        return finiteOrZero(amount)
    }
}

/** Warns of the first life value that is not a whole number, once `preprocess` has set them. */
export const warnOfFractionalLife = ({ memory, host, warnings }: Machine): void => {
    const { base, size } = memory.blocks.entityLife
    const lists = [
        memory.views.levelLife,
        memory.views.archetypeLife,
        memory.cells.subarray(base, base + size * memory.entityCount),
        Float64Array.from(host.lifeChanges, ({ amount }) => amount),
    ]
    for (const values of lists) {
        const fraction = values.find((value) => Number.isFinite(value) && value % 1 !== 0)
        if (fraction === undefined) continue
        const message = `a life value is ${Number(fraction.toPrecision(7))}; Judgeline keeps the fraction, and another player truncates it`
        return warnings.add('fractional-life', 0, { callback: 'preprocess' }, message)
    }
}

const addLife = (state: ScoreState, amount: number): ScoreState => {
    if (state.failed || amount === 0) return state
    const life = Math.max(0, Math.min(state.standing.life + amount, state.standing.maxLife))
    return { ...state, standing: { ...state.standing, life }, failed: life === 0 }
}

const gradeOf = ({ standing: { perfect, great, totalCount }, failed }: ScoreState): Grade => {
    if (perfect === totalCount) return 'allPerfect'
    if (perfect + great === totalCount) return 'fullCombo'
    return failed ? 'fail' : 'pass'
}

export const resultOf = (state: ScoreState): Result => {
    const { arcadeScore, accuracyScore, maxCombo, perfect, great, good, miss, totalCount } =
        state.standing
    return {
        grade: gradeOf(state),
        arcadeScore,
        accuracyScore,
        combo: maxCombo,
        perfect,
        great,
        good,
        miss,
        totalCount,
    }
}
