import type { Stretch } from '../../driver/stretches.ts'
import { catchFault } from '../../runtime/fault.ts'
import { startPlay } from '../../runtime/modes/play.ts'
import type { PlaySession, Setup } from '../../runtime/session.ts'
import type { FrameRunner } from '../frame-runner.ts'
import type { DrawnNotes } from './drawn-notes.ts'
import { locateHiddenNotes } from './hidden-notes.ts'
import { startRevealing } from './revealing.ts'
import type { Target } from './target.ts'
import { UntouchedPlay, untouchedFps } from './untouched.ts'
import type { Watcher } from './watcher.ts'

export type SurveySetup = Setup & { stretches?: readonly Stretch[] }

type Surveying = {
    session: PlaySession
    setup: SurveySetup
    runner: FrameRunner
    watcher: Watcher
    drawn: DrawnNotes
    chains: readonly number[]
}

/** If more than this share of the notes draw nothing, an option may be hiding them. */
const hiddenShare = 0.6

/** So many of those are looked at to tell whether other options show them. */
const sampleSize = 12

/** Up to this share of the notes are cheaper to search for than to look for in watch mode. */
const searchedShare = 0.02

/** Looks wherever else is needed for the notes that the first play did not show, and places all. */
export const locateNotes = async (
    targets: readonly Target[],
    { session, setup, runner, watcher, drawn, chains }: Surveying,
): Promise<void> => {
    const lookIn = async (played: PlaySession, notes: readonly Target[]): Promise<void> => {
        const pace = { fps: untouchedFps.withTimes, stretches: setup.stretches }
        await catchFault(() =>
            drawn.look(notes, chains, new UntouchedPlay(played, runner, pace).frameAt),
        )
    }
    const isUndrawn = (target: Target): boolean => !drawn.of(target)?.spots.length
    await lookIn(
        session,
        targets.filter((target) => !drawn.of(target)),
    )

    // With a negative input offset, a note may be missed and gone before its time.
    const offsetless = { ...setup, inputOffset: 0 }
    const gone = targets.filter(
        (target) => isUndrawn(target) && (target.untouchedTime ?? Infinity) < target.time,
    )
    if (gone.length > 0 && session.given.inputOffset < 0)
        await catchFault(async () => lookIn(await startPlay(session.level, offsetless), gone))

    const undrawn = targets.filter(isUndrawn)
    if (undrawn.length > targets.length * hiddenShare) {
        const sample = undrawn.slice(0, sampleSize)
        const revealing = await startRevealing(session, offsetless, async (other) => {
            await lookIn(other, sample)
            return !sample.every(isUndrawn)
        })
        // What the sample showed under other options must not be kept.
        await (revealing ? lookIn(revealing, undrawn) : lookIn(session, sample))
    }

    // A note that is missed together with an earlier one can be seen only in watch mode.
    const lost = targets.filter((target) => !drawn.isFound(target))
    const watching =
        lost.length > targets.length * searchedShare ? await watcher.start() : watcher.driver
    if (watching)
        await catchFault(() => drawn.look(lost, chains, (time) => runner.step(watching, time)))

    for (const target of targets) {
        const { spots, outline, appearance } = drawn.of(target) ?? target
        Object.assign(target, { spots, outline, appearance })
    }
    locateHiddenNotes(targets, (target) => drawn.of(target)?.connectorPoints ?? [])
}
