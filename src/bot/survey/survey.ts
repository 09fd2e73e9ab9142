import { Driver, startDriver } from '../../driver/driver.ts'
import type { Stretch } from '../../driver/stretches.ts'
import { catchFault, EngineFault } from '../../runtime/fault.ts'
import type { Frame } from '../../runtime/frame.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { PlaySession, Setup } from '../../runtime/session.ts'
import { backendFor } from '../../vm/backend.ts'
import type { FrameRunner } from '../frame-runner.ts'
import { screenOf } from '../gestures/screen.ts'
import type { Hints } from '../hints.ts'
import { beatOf, chainsOf, linkChains } from './chains.ts'
import { locateDrawnNotes, type Layout } from './drawn-notes.ts'
import { locateHiddenNotes } from './hidden-notes.ts'
import { cellsOf, otherTimesOf } from './other-times.ts'
import { lastTimeOf, narrowTo } from './scope.ts'
import type { Target } from './target.ts'
import { traitsOf } from './traits.ts'

/** A low frame rate is enough for the plays in which nothing is touched. */
const untouchedFps = 30

/** A note is assumed to be missed this many seconds after its time, if its accuracy does not say. */
const usualLateness = 0.1

type SurveySetup = Setup & { stretches?: readonly Stretch[] }

type UntouchedNote = { note: Note; cells: number[] }

const playUntouched = async (
    session: PlaySession,
    runner: FrameRunner,
    stretches: readonly Stretch[] | undefined,
): Promise<Map<number, UntouchedNote>> => {
    const judged = new Map<number, UntouchedNote>()
    const afterFrame = (): void => {
        for (const note of session.frame.judged)
            judged.set(note.index, { note, cells: cellsOf(session.machine, note.index) })
    }
    const driver = new Driver(session, {
        fps: untouchedFps,
        stretches,
        observers: [{ afterFrame }],
    })
    const last = lastTimeOf(stretches)
    await catchFault(() => runner.run(driver, () => !driver.isOver && driver.nextTime <= last))
    return judged
}

/** Gives a function that plays on untouched to a later time, and returns the frame there. */
const framesOf = (
    session: PlaySession,
    runner: FrameRunner,
    stretches: readonly Stretch[] | undefined,
): ((time: number) => Promise<Frame>) => {
    const driver = new Driver(session, { fps: untouchedFps, stretches })
    return async (time) => {
        await runner.run(driver, () => driver.nextTime < time)
        return driver.step(time)
    }
}

/** Engines tend to give a miss the accuracy of the latest possible hit. */
const timeBeforeMiss = ({ time, accuracy }: Note): number =>
    time - 0.5 / untouchedFps - (accuracy > 0 && accuracy < 0.5 ? accuracy : usualLateness)

const targetOf = (
    { level, machine, startTime }: PlaySession,
    index: number,
    watchTime: number | undefined,
    untouched: UntouchedNote | undefined,
    inputOffset: number,
): Target | undefined => {
    const entity = level.data.entities[index]!
    const beat = beatOf(entity)
    const beatTime = beat === undefined ? undefined : machine.timeline.beatToTime(beat)
    const missTime = untouched && timeBeforeMiss(untouched.note) - inputOffset
    const untouchedTime = untouched?.note.time
    // Watch mode leaves 0 where it sets no time.
    const stated = [watchTime || undefined, beatTime].filter(
        (time): time is number => time !== undefined && time > startTime,
    )
    // A hold may state its end, long after its miss. So may a note that is missed with another.
    const inTime = stated.find(
        (time) => time + Math.min(inputOffset, 0) <= (untouchedTime ?? Infinity) + usualLateness,
    )
    const time = inTime ?? stated[0] ?? missTime
    if (time === undefined) return undefined

    const note = { time, beat, cells: untouched?.cells ?? cellsOf(machine, index) }
    return {
        index,
        archetype: entity.archetype,
        time,
        isTimeGuessed: stated.length === 0,
        otherTimes: () => otherTimesOf(machine, note, { watchTime, beatTime, missTime }),
        untouchedTime,
        isHazard: untouched?.note.judgment === 'perfect',
        chain: index,
        spots: [],
        appearance: '',
        traits: [],
        isCounted: true,
    }
}

/** Learns what it can about the notes without touching them, and lists them in order of time. */
export const survey = async (
    session: PlaySession,
    setup: SurveySetup,
    runner: FrameRunner,
    hints: Hints,
): Promise<Target[]> => {
    const { level } = session
    const { stretches } = setup
    const { aspect, inputOffset } = screenOf(session)
    // Watch mode runs so few frames here that compiling it would cost more than it saves.
    const backend = backendFor(level.engine, 'interpreter')
    const started =
        level.engine.watch &&
        (await catchFault(() => startDriver('watch', level, { ...setup, backend })))
    const watching = started instanceof EngineFault ? undefined : started
    const watch = watching?.session
    const watchTimes = new Map(watch?.allNotes.map(({ index, time }) => [index, time]))
    const untouched = await playUntouched(session, runner, stretches)
    const end = Math.max(session.frame.time + 1, watch?.endTime ?? session.endTime)
    const all = noteSlots(session.machine)
        .flatMap(
            (index) =>
                targetOf(
                    session,
                    index,
                    watchTimes.get(index),
                    untouched.get(index),
                    inputOffset,
                ) ?? [],
        )
        .filter(({ time }) => time <= end)
        .sort((a, b) => a.time - b.time)

    const times = new Map(all.map(({ index, time }) => [index, time]))
    const chains = chainsOf(level.data.entities, times)
    const traits = traitsOf(level.data.entities)
    for (const target of all) {
        target.chain = chains[target.index]!
        target.traits = traits[target.index]!
    }
    linkChains(all, level.data.entities)
    const targets = narrowTo(stretches, all, hints, inputOffset)

    const layout: Layout = { targets, chains, connectorPoints: new Map(), aspect }
    session.restart()
    await catchFault(() => locateDrawnNotes(layout, framesOf(session, runner, stretches)))
    // A note that is missed together with an earlier one can be seen only in watch mode.
    if (watching)
        await catchFault(() => locateDrawnNotes(layout, (time) => runner.step(watching, time)))
    locateHiddenNotes(targets, layout.connectorPoints)
    session.restart()
    return targets
}
