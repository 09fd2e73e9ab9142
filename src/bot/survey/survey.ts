import { startDriver, type Driver } from '../../driver/driver.ts'
import { isInStretches, type Stretch } from '../../driver/stretches.ts'
import type { Level } from '../../content/level.ts'
import { catchFault, EngineFault } from '../../runtime/fault.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import type { PlaySession, Setup, WatchSession } from '../../runtime/session.ts'
import { backendFor } from '../../vm/backend.ts'
import type { FrameRunner } from '../frame-runner.ts'
import { screenOf } from '../gestures/screen.ts'
import type { Hints } from '../hints.ts'
import { chainsOf, linkChains } from './chains.ts'
import { DrawnNotes } from './drawn-notes.ts'
import { locateHiddenNotes } from './hidden-notes.ts'
import { statedOf, targetOf } from './note-times.ts'
import { narrowTo } from './scope.ts'
import type { Target } from './target.ts'
import { traitsOf } from './traits.ts'
import { UntouchedPlay } from './untouched.ts'

/** A play with no touches needs few frames, and more only if it has to tell the notes' times. */
const untouchedFps = { withTimes: 8, withoutTimes: 30 }

type SurveySetup = Setup & { stretches?: readonly Stretch[] }

const startWatching = async (
    level: Level,
    setup: Setup,
): Promise<Driver<WatchSession> | undefined> => {
    if (!level.engine.watch) return undefined
    // So few frames run that compiling would cost more than it saves, unless the code is kept.
    const isCodeKept = setup.backend !== backendFor(level.engine)
    const backend = isCodeKept ? setup.backend : backendFor(level.engine, 'interpreter')
    const started = await catchFault(() => startDriver('watch', level, { ...setup, backend }))
    return started instanceof EngineFault ? undefined : started
}

const timesOf = (notes: readonly Pick<Target, 'index' | 'time'>[]): Map<number, number> =>
    new Map(notes.map(({ index, time }) => [index, time]))

/** Learns what it can about the notes without touching them, and lists them in order of time. */
export const survey = async (
    session: PlaySession,
    setup: SurveySetup,
    runner: FrameRunner,
    hints: Hints,
): Promise<Target[]> => {
    const { entities } = session.level.data
    const { stretches } = setup
    const { aspect, inputOffset } = screenOf(session)
    const watching = await startWatching(session.level, setup)
    const watchTimes = timesOf(watching?.session.allNotes ?? [])
    const slots = noteSlots(session.machine)
    const stated = slots.map((index) => statedOf(session, index, watchTimes.get(index)))

    // Nearly every note is due when it says, so one play shows both where it is and how it is missed.
    const expected = stated
        .flatMap(({ index, times: [time] }) => (time === undefined ? [] : { index, time }))
        .sort((a, b) => a.time - b.time)
    const expectedTimes = timesOf(expected)
    const fps = untouchedFps[expected.length === slots.length ? 'withTimes' : 'withoutTimes']
    const untouched = new UntouchedPlay(session, runner, { fps, stretches })
    const drawn = new DrawnNotes(aspect, slots)
    let chains = chainsOf(entities, expectedTimes)
    await catchFault(async () => {
        const inScope = expected.filter(({ time }) => isInStretches(stretches, time + inputOffset))
        await drawn.look(inScope, chains, untouched.frameAt)
        await untouched.finish()
    })

    const end = Math.max(session.frame.time + 1, (watching?.session ?? session).endTime)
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

    const unseen = targets.filter((target) => !drawn.of(target))
    if (unseen.length > 0) {
        const again = new UntouchedPlay(session, runner, { fps: untouchedFps.withTimes, stretches })
        await catchFault(() => drawn.look(unseen, chains, again.frameAt))
    }
    // A note that is missed together with an earlier one can be seen only in watch mode.
    if (watching) {
        const lost = targets.filter((target) => !drawn.isFound(target))
        await catchFault(() => drawn.look(lost, chains, (time) => runner.step(watching, time)))
    }
    for (const target of targets) {
        const { spots, outline, appearance } = drawn.of(target) ?? target
        Object.assign(target, { spots, outline, appearance })
    }
    locateHiddenNotes(targets, (target) => drawn.of(target)?.connectorPoints ?? [])
    return targets
}
