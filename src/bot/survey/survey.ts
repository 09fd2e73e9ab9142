import { Driver, startDriver } from '../../driver/driver.ts'
import { catchFault, EngineFault } from '../../runtime/fault.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import type { Frame } from '../../runtime/frame.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { PlaySession, Setup } from '../../runtime/session.ts'
import { backendFor } from '../../vm/backend.ts'
import { beatOf, familiesOf, linkFamilies } from './families.ts'
import { cellsOf, momentsOf } from './moments.ts'
import type { Pace } from '../pace.ts'
import { lookAtNotes, type Sightings } from './sightings.ts'
import type { Target } from './target.ts'
import { traitsOf } from './traits.ts'
import { placeUnseen } from './unseen.ts'

/** The untouched play needs no finer frames than these. */
const idleFps = 30

/** Seconds from a note's time to its miss, where the miss does not say. */
const usualLateness = 0.1

type Idle = { note: Note; cells: number[] }

const playUntouched = async (session: PlaySession, pace: Pace): Promise<Map<number, Idle>> => {
    const judged = new Map<number, Idle>()
    const afterFrame = (): void => {
        for (const note of session.frame.judged)
            judged.set(note.index, { note, cells: cellsOf(session.machine, note.index) })
    }
    const driver = new Driver(session, { fps: idleFps, observers: [{ afterFrame }] })
    await catchFault(() => pace.run(driver, () => !driver.isOver))
    return judged
}

/** Runs a session untouched, and gives its frame at each of some rising times. */
const framesOf = (session: PlaySession, pace: Pace): ((time: number) => Promise<Frame>) => {
    const driver = new Driver(session, { fps: idleFps })
    return async (time) => {
        await pace.run(driver, () => driver.nextTime < time)
        return driver.step(time)
    }
}

/** Engines tend to give a miss the accuracy of the latest possible hit. */
const timeBeforeMiss = ({ time, accuracy }: Note): number =>
    time - 0.5 / idleFps - (accuracy > 0 && accuracy < 0.5 ? accuracy : usualLateness)

const targetOf = (
    { level, machine, startTime }: PlaySession,
    index: number,
    watchTime: number | undefined,
    idle: Idle | undefined,
): Target | undefined => {
    const entity = level.data.entities[index]!
    const beat = beatOf(entity)
    const beatTime = beat === undefined ? undefined : machine.timeline.beatToTime(beat)
    const missTime = idle && timeBeforeMiss(idle.note)
    // Watch mode leaves 0 where it sets no time.
    const stated = [watchTime || undefined, beatTime].filter(
        (time): time is number => time !== undefined && time > startTime,
    )
    // A hold may state its end, long after it is missed. So may a note that falls with another.
    const inTime = stated.find((time) => time <= (idle?.note.time ?? Infinity) + usualLateness)
    const time = inTime ?? stated[0] ?? missTime
    if (time === undefined) return undefined

    const note = { time, beat, cells: idle?.cells ?? cellsOf(machine, index) }
    return {
        index,
        archetype: entity.archetype,
        time,
        isTimeGuessed: stated.length === 0,
        moments: () => momentsOf(machine, note, { watchTime, beatTime, missTime }),
        idleTime: idle?.note.time,
        isHazard: idle?.note.judgment === 'perfect',
        family: index,
        spots: [],
        look: '',
        traits: [],
    }
}

/** Learns what it can of the notes without touching them. Gives them in order of time. */
export const survey = async (session: PlaySession, setup: Setup, pace: Pace): Promise<Target[]> => {
    const { level, conditions } = session
    // Watch mode runs too little here to repay compiling it.
    const backend = backendFor(level.engine, 'interpreter')
    const started =
        level.engine.watch &&
        (await catchFault(() => startDriver('watch', level, { ...setup, backend })))
    const watching = started instanceof EngineFault ? undefined : started
    const watch = watching?.session
    const watchTimes = new Map(watch?.allNotes.map(({ index, time }) => [index, time]))
    const idle = await playUntouched(session, pace)
    const end = Math.max(session.frame.time + 1, watch?.endTime ?? session.endTime)
    const targets = noteSlots(session.machine)
        .flatMap((index) => targetOf(session, index, watchTimes.get(index), idle.get(index)) ?? [])
        .filter(({ time }) => time <= end)
        .sort((a, b) => a.time - b.time)

    const times = new Map(targets.map(({ index, time }) => [index, time]))
    const families = familiesOf(level.data.entities, times)
    const traits = traitsOf(level.data.entities)
    for (const target of targets) {
        target.family = families[target.index]!
        target.traits = traits[target.index]!
    }
    linkFamilies(targets, level.data.entities)

    const sightings: Sightings = {
        targets,
        families,
        ribbons: new Map(),
        aspect: conditions.aspect,
    }
    session.restart()
    await catchFault(() => lookAtNotes(sightings, framesOf(session, pace)))
    // A note that goes down with an earlier one is only there to be seen in watch mode.
    if (watching)
        await catchFault(() => lookAtNotes(sightings, (time) => pace.step(watching, time)))
    placeUnseen(targets, sightings.ribbons)
    session.restart()
    return targets
}
