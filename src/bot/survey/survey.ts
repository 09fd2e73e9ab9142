import { isInStretches } from '../../driver/stretches.ts'
import { catchFault } from '../../runtime/fault.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import type { PlaySession } from '../../runtime/session.ts'
import type { FrameRunner } from '../frame-runner.ts'
import { screenOf } from '../gestures/screen.ts'
import type { Hints } from '../hints.ts'
import { screenAnchors, type Spot } from '../spots.ts'
import { chainsOf, linkChains } from './chains.ts'
import { DrawnNotes } from './drawn-notes.ts'
import { locateNotes, type SurveySetup } from './locate.ts'
import { isDueAt, statedOf, targetOf, type Stated } from './note-times.ts'
import { narrowTo } from './scope.ts'
import type { Target } from './target.ts'
import { traitsOf } from './traits.ts'
import { UntouchedPlay, untouchedFps } from './untouched.ts'
import { Watcher } from './watcher.ts'

export type Survey = {
    /** The notes, in order of time. */
    targets: readonly Target[]
    /** Where a small control such as a drum may be: on what is drawn besides notes, or at an edge. */
    landmarks: readonly Spot[]
}

const timesOf = (notes: readonly Pick<Target, 'index' | 'time'>[]): Map<number, number> =>
    new Map(notes.map(({ index, time }) => [index, time]))

/** Learns what it can about the notes without touching them. */
export const survey = async (
    session: PlaySession,
    setup: SurveySetup,
    runner: FrameRunner,
    hints: Hints,
): Promise<Survey> => {
    const { entities } = session.level.data
    const { stretches } = setup
    const { aspect, inputOffset } = screenOf(session)
    const isInScope = (time: number): boolean => isInStretches(stretches, time + inputOffset)
    const slots = noteSlots(session.machine)
    const watcher = new Watcher(session.level, setup)
    const statedWithWatch = async (): Promise<Stated[]> => {
        const watchTimes = timesOf((await watcher.start())?.session.allNotes ?? [])
        return slots.map((index) => statedOf(session, index, watchTimes.get(index)))
    }
    let stated = slots.map((index) => statedOf(session, index, undefined))
    if (stated.some(({ times }) => times.length === 0)) stated = await statedWithWatch()

    // Nearly every note is due when it says, so one play shows both where it is and how it is missed.
    const expected = stated
        .flatMap(({ index, times: [time] }) => (time === undefined ? [] : { index, time }))
        .sort((a, b) => a.time - b.time)
    const expectedTimes = timesOf(expected)
    const fps = untouchedFps[expected.length === slots.length ? 'withTimes' : 'withoutTimes']
    const untouched = new UntouchedPlay(session, runner, { fps, stretches })
    const drawn = new DrawnNotes(aspect, slots)
    const inScope = expected.filter(({ time }) => isInScope(time))
    let chains = chainsOf(entities, expectedTimes)
    await catchFault(async () => {
        await drawn.look(inScope, chains, untouched.frameAt)
        await untouched.finish()
    })
    if (inScope.some(({ index, time }) => !isDueAt(time, untouched.judged.get(index), inputOffset)))
        stated = await statedWithWatch()

    const end = Math.max(session.frame.time + 1, (watcher.driver?.session ?? session).endTime)
    const all = stated
        .flatMap(
            (note) => targetOf(session, note, untouched.judged.get(note.index), inputOffset) ?? [],
        )
        .filter(({ time }) => time <= end)
        .sort((a, b) => a.time - b.time)
    if (all.some(({ index, time }) => time !== expectedTimes.get(index)))
        chains = chainsOf(entities, timesOf(all))
    const traits = traitsOf(entities)
    for (const target of all) {
        target.chain = chains[target.index]!
        target.traits = traits[target.index]!
    }
    linkChains(all, entities)

    const targets = narrowTo(stretches, all, hints, inputOffset)
    await locateNotes(targets, { session, setup, runner, watcher, drawn, chains })
    return { targets, landmarks: [...(drawn.landmarks ?? []), ...screenAnchors(aspect)] }
}
