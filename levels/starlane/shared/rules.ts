import { Interval, JudgmentWindow, levelLife, levelScore } from 'judgeline/script'
import { Buckets, laneCount, Options } from './resources.ts'

const normalWindow = new JudgmentWindow({
    perfect: new Interval(-0.05, 0.05),
    great: new Interval(-0.1, 0.1),
    good: new Interval(-0.15, 0.15),
})

/** There is one window for each value of the timing option. */
const windows = [1.5, 1, 0.6].map((leniency) => normalWindow.multiply(leniency))

export const judgmentWindow = (): JudgmentWindow => windows[Options.timing]!

/** The seconds that a note is in sight, at a time scale of 1. */
export const travelTime = (): number => 7 / (Options.noteSpeed + 0.5)

export const mirrored = (lane: number): number => (Options.mirror ? laneCount - 1 - lane : lane)

export const noteLife = { perfectIncrement: 4, greatIncrement: 2, missIncrement: -50 }

export const setUpScoring = (): void => {
    for (const bucket of Object.values(Buckets)) bucket.window = judgmentWindow().multiply(1000)
    levelScore.update({
        perfectMultiplier: 1,
        greatMultiplier: 0.75,
        goodMultiplier: 0.4,
        consecutiveGreatMultiplier: 0.01,
        consecutiveGreatStep: 10,
        consecutiveGreatCap: 100,
    })
    levelLife.update({ consecutivePerfectIncrement: 50, consecutivePerfectStep: 25 })
}
