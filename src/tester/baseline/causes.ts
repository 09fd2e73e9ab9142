import type { Change, RunChanges } from './changes.ts'
import type { SavedRun } from './file.ts'

// One change to an engine shows in dozens of runs, and in several kinds of output. These functions
// keep the first sign of each kind in each mode, less those that follow from another.

/** A change as it first shows, and every run of that mode that has a change of its kind. */
export type Cause = Change & {
    runs: [SavedRun, ...SavedRun[]]
    /** The changes of other kinds that the same entity made in the same frame. */
    companions: Change[]
}

/** In seconds. A fact's time is rounded, so it is not quite that of its frame. */
const timeRounding = 1e-4

const isOfSetUp = ({ kind }: Change): boolean => kind === 'rules' || kind === 'hud'

/** Leaves out what a changed judgment brings with it, and a result that changed rules explain. */
const withoutEffects = (changes: readonly Change[]): Change[] => {
    const judgment = changes.find(({ kind }) => kind === 'judgments')
    const since = judgment?.difference.site.time
    if (since === undefined) {
        const hasNewRules = changes.some(({ kind }) => kind === 'rules')
        return changes.filter((change) => change !== judgment || !hasNewRules)
    }
    const isEarlier = ({ difference }: Change): boolean =>
        (difference.site.time ?? Infinity) < since - timeRounding
    return changes.filter((change) => change === judgment || isOfSetUp(change) || isEarlier(change))
}

/** Whether two changes come from one entity in one frame, as a note's sound and particles do. */
const areTogether = ({ difference: a }: Change, { difference: b }: Change): boolean =>
    a.site.archetype !== undefined &&
    a.site.archetype === b.site.archetype &&
    a.site.entity === b.site.entity &&
    Math.abs((a.site.time ?? NaN) - (b.site.time ?? NaN)) < timeRounding

/** The runs must be in the baseline's order, which has the plainest first. */
export const causesOf = (results: readonly RunChanges[]): Cause[] => {
    const causes = new Map<string, Cause>()
    let hasPlayChanged = false
    for (const { run, changes } of results) {
        if (run.mode === 'play')
            hasPlayChanged = changes.some(({ kind }) => kind === 'judgments' || kind === 'exports')
        // The replay of a play that went otherwise is bound to look otherwise.
        if (run.isReplay && hasPlayChanged) continue
        const own = withoutEffects(changes)
        for (const [place, change] of own.entries()) {
            if (own.slice(0, place).some((each) => areTogether(each, change))) continue
            const key = `${run.mode} ${change.kind}`
            const companions = own.slice(place + 1).filter((each) => areTogether(each, change))
            if (causes.has(key)) causes.get(key)!.runs.push(run)
            else causes.set(key, { ...change, runs: [run], companions })
        }
    }
    return [...causes.values()]
}

const conditionOf = (variation: string): string => variation.slice(0, variation.lastIndexOf('='))

/**
 * The swept conditions of the first of `changed` that may be why those runs differ, and `others`
 * do not. Each condition is in two groups that share no other, so mostly just one is left.
 */
export const suspectsOf = (changed: readonly SavedRun[], all: readonly SavedRun[]): string[] => {
    const { varied = [], mode } = changed[0]!
    const groupOf = (run: SavedRun): string => JSON.stringify(run.varied)
    const changedGroups = new Set(changed.map(groupOf))
    const cleared = new Set(
        all.flatMap((run) =>
            run.mode === mode && !changedGroups.has(groupOf(run)) ? (run.varied ?? []) : [],
        ),
    )
    const suspects = varied.filter((variation) => !cleared.has(variation))
    // Both ends of a slider may show it, and then that slider is in every run that does.
    const inAll = suspects.filter((variation) =>
        changed.every((run) => run.varied?.map(conditionOf).includes(conditionOf(variation))),
    )
    return [inAll, suspects].find((each) => each.length > 0) ?? varied
}
