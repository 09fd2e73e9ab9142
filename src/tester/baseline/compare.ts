import type { DriverSetup } from '../../driver/driver.ts'
import { recallOptions } from '../../driver/options.ts'
import { runHeadless } from '../headless.ts'
import type { Level, Mode } from '../../content/level.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { Session } from '../../runtime/session.ts'
import { short } from '../checks/check.ts'
import { captureFrame } from '../checks/capture.ts'
import { faultObservation, type Observation } from '../findings.ts'
import { firstDrawChange, type Change } from './draws.ts'
import type { Baseline } from './file.ts'
import { createRowReader, createRows, Names, type RowReader } from './rows.ts'
import { TrackReader } from './track.ts'

/** Seconds: more than 32-bit rounding late in a long level, far less than anyone could feel. */
const timeSlack = 1e-4

type Judged = Baseline['notes'][number]

const noteChange = (before: Judged | undefined, now: Judged | undefined): Change | undefined => {
    const { archetype, index: entity, time } = (now ?? before)!
    const site = { archetype, entity, time: Math.min(time, before?.time ?? time) }
    if (!before || !now || before.judgment !== now.judgment) {
        const [expected, actual] = [before?.judgment ?? 'none', now?.judgment ?? 'none']
        return { site, subject: 'the judgment', field: 'judgment', expected, actual }
    }
    const field = (['accuracy', 'time'] as const).find(
        (name) => Math.abs(before[name] - now[name]) > timeSlack,
    )
    if (!field) return undefined
    const [expected, actual] = [Number(short(before[field])), Number(short(now[field]))]
    return { site, subject: `the ${field} of the judgment`, field, expected, actual }
}

const noteChanges = (before: readonly Judged[], now: readonly Note[]): Change[] => {
    const byIndex = (notes: readonly Judged[]) => new Map(notes.map((note) => [note.index, note]))
    const [expected, actual] = [byIndex(before), byIndex(now)]
    return [...new Set([...expected.keys(), ...actual.keys()])]
        .flatMap((index) => noteChange(expected.get(index), actual.get(index)) ?? [])
        .sort((a, b) => a.site.time! - b.site.time!)
}

/** What else has changed, and may be the cause. */
const remarksOf = (level: Level, baseline: Baseline): string =>
    (level.hash === baseline.levelHash ? '' : '; the level data has changed since') +
    (level.skin.name === baseline.skin ? '' : `; the skin was "${baseline.skin}" then`)

/**
 * Runs a build under the baseline's conditions and touches. Gives the first change of judgment,
 * and each mode's first change of drawing. `count` is the notes, or the frames, that differ.
 */
export const compareBaseline = async (
    level: Level,
    { backend, observers = [] }: DriverSetup,
    baseline: Baseline,
    label: string,
    modes: readonly Mode[],
): Promise<Observation[]> => {
    const { fps, aspect, seed, inputOffset, audioOffset, debug, script } = baseline
    const options = recallOptions(level.engine, {
        options: baseline.options.map(({ value }) => value),
        optionNames: baseline.options.map(({ name }) => name),
    })
    const setup = { backend, fps, aspect, seed, inputOffset, audioOffset, debug, options, script }
    const names = new Names(baseline.names)
    const found: Observation[] = []

    const observe = (mode: Mode, change: Change, count = 1): Observation => {
        const { site, subject, field, expected, actual } = change
        const frame = site.time === undefined ? undefined : Math.round(site.time * fps)
        const place = frame === undefined ? mode : `${mode} frame ${frame}`
        const observation: Observation = {
            code: 'baseline-changed',
            severity: 'error',
            message: `in ${place}, ${subject} is ${actual}, and was ${expected} in the baseline${modes.length > 1 ? '' : ` ${label}`}${remarksOf(level, baseline)}`,
            ...site,
            count,
            mode,
            subject: `${label} ${found.length}`,
            difference: { frame, field, expected, actual },
        }
        found.push(observation)
        return observation
    }

    const compareMode = async (mode: Mode, track: Uint8Array): Promise<void> => {
        const stored = new TrackReader(track, label)
        const rows = createRows()
        let reader: RowReader | undefined
        let first: Observation | undefined
        const frames = { before: 0, now: 0 }
        const afterFrame = (session: Session): void => {
            frames.now++
            if (stored.isOver) return
            frames.before++
            const draws = (reader ??= createRowReader(session, names)).read(rows)
            const change = firstDrawChange(session, names, stored.read(), rows, draws)
            if (change && first) first.count++
            else if (change)
                (first = observe(mode, change)).capture = captureFrame(session, change.marks!)
        }
        const { session, fault } = await runHeadless(mode, level, {
            ...setup,
            observers: [...observers, { afterFrame }],
            checks: false,
        })
        if (fault) return void found.push({ ...faultObservation(fault), mode })

        const changes = session?.mode === 'play' ? noteChanges(baseline.notes, session.notes) : []
        if (changes[0]) observe(mode, changes[0], changes.length)
        for (; !stored.isOver; frames.before++) stored.read()
        if (first || changes[0] || frames.before === frames.now) return
        const lengths = { expected: frames.before, actual: frames.now }
        observe(mode, { site: {}, subject: 'the number of frames', field: 'frames', ...lengths })
    }

    for (const mode of modes) {
        const track = baseline.tracks[mode]
        if (track && level.engine[mode]) await compareMode(mode, track)
        else if (track || level.engine[mode]) {
            const [expected, actual] = track ? ['present', 'absent'] : ['absent', 'present']
            observe(mode, { site: {}, subject: 'the mode', field: 'mode', expected, actual })
        }
    }
    return found
}
