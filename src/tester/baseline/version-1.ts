import type { Level, Mode } from '../../content/level.ts'
import type { DriverSetup, Observer } from '../../driver/driver.ts'
import { byIndex, type BriefNote } from '../../runtime/scoring/result.ts'
import { captureFrame } from '../checks/capture.ts'
import { formatNumber } from '../checks/check.ts'
import { faultObservation, type Observation } from '../findings.ts'
import { runHeadless } from '../headless.ts'
import { describeDifference, type Difference } from './difference.ts'
import type { Version1Baseline } from './file.ts'
import { ListReader, widthOf } from './list.ts'
import { lists } from './lists.ts'
import { firstUnlikeCell, rowDifference } from './row-difference.ts'
import { Names } from './rows.ts'
import { recallSetup } from './scenario.ts'
import { TrackReader } from './track.ts'

// Files of version 1 are no longer written. They give the findings that they always gave.

/** This many seconds is more than 32-bit rounding late in a long level, and too little to feel. */
const timeSlack = 1e-4

const noteDifference = (
    before: BriefNote | undefined,
    now: BriefNote | undefined,
): Difference | undefined => {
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
    const [expected, actual] = [
        Number(formatNumber(before[field])),
        Number(formatNumber(now[field])),
    ]
    return { site, subject: `the ${field} of the judgment`, field, expected, actual }
}

const noteDifferences = (before: readonly BriefNote[], now: readonly BriefNote[]): Difference[] => {
    const [expected, actual] = [byIndex(before), byIndex(now)]
    return [...new Set([...expected.keys(), ...actual.keys()])]
        .flatMap((index) => noteDifference(expected.get(index), actual.get(index)) ?? [])
        .sort((a, b) => a.site.time! - b.site.time!)
}

/** Mentions what else has changed since the baseline, since that may be the cause. */
const remarksOf = (level: Level, baseline: Version1Baseline): string =>
    (level.hash === baseline.levelHash ? '' : '; the level data has changed since') +
    (level.skin.name === baseline.skin ? '' : `; the skin was "${baseline.skin}" then`)

/**
 * Runs a build under the baseline's conditions and touches. Reports the first judgment that
 * differs, and the first draw that differs in each mode. `count` is how many notes or frames
 * differ.
 */
export const compareVersion1 = async (
    level: Level,
    given: DriverSetup,
    baseline: Version1Baseline,
    label: string,
    modes: readonly Mode[],
): Promise<Observation[]> => {
    const { fps, script } = baseline
    const setup = recallSetup(level.engine, baseline, given)
    const names = new Names(baseline.names)
    const found: Observation[] = []

    const observe = (mode: Mode, difference: Difference, count = 1): Observation => {
        const { site, field, expected, actual } = difference
        const frame = site.time === undefined ? undefined : Math.round(site.time * fps)
        const place = frame === undefined ? mode : `${mode} frame ${frame}`
        const observation: Observation = {
            code: 'baseline-changed',
            severity: 'error',
            message: `in ${place}, ${describeDifference(difference)}${modes.length > 1 ? '' : ` ${label}`}${remarksOf(level, baseline)}`,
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
        const stored = new TrackReader(track, { width: widthOf(lists.draws) }, label)
        const frames = { before: 0, now: 0 }
        let first: Observation | undefined
        let reader: ListReader
        const observer: Observer = {
            onStart: (session) => void (reader = new ListReader(lists.draws, session, names)),
            afterFrame(session) {
                frames.now++
                if (stored.isOver) return
                frames.before++
                const [before, now] = [stored.read(), reader.read(false)]
                const cell = firstUnlikeCell(reader, before, now)
                if (!cell) return
                if (first) return void first.count++
                const difference = rowDifference({ session, names, reader, before, now }, cell)
                first = observe(mode, difference)
                first.capture = captureFrame(session, difference.marks!)
            },
        }
        const observers = [...(setup.observers ?? []), observer]
        const options = { ...setup, script, observers, checks: false } as const
        const { session, fault } = await runHeadless(mode, level, options)
        if (fault) return void found.push({ ...faultObservation(fault), mode })

        const differences =
            session?.mode === 'play' ? noteDifferences(baseline.notes, session.notes) : []
        if (differences[0]) observe(mode, differences[0], differences.length)
        for (; !stored.isOver; frames.before++) stored.read()
        if (first || differences[0] || frames.before === frames.now) return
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
