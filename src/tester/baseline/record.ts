import type { Level, Mode } from '../../content/level.ts'
import { defaultFps, type DriverSetup } from '../../driver/driver.ts'
import type { TouchScript } from '../../replay/touch-script.ts'
import { briefNote } from '../../runtime/scoring/result.ts'
import type { Session } from '../../runtime/session.ts'
import { runHeadless } from '../headless.ts'
import type { Baseline } from './file.ts'
import { createRowReader, createRows, Names, type RowReader, type Rows } from './rows.ts'
import { TrackWriter } from './track.ts'

/** Runs a mode without the checks, and passes each frame's draws to `onFrame` as rows. */
export const runAsRows = (
    mode: Mode,
    level: Level,
    setup: DriverSetup & { script: TouchScript },
    names: Names,
    onFrame: (rows: Rows, draws: readonly number[], session: Session) => void,
): ReturnType<typeof runHeadless> => {
    const rows = createRows()
    let read: RowReader | undefined
    const afterFrame = (session: Session): void => {
        read ??= createRowReader(session, names)
        onFrame(rows, read(rows), session)
    }
    const observers = [...(setup.observers ?? []), { afterFrame }]
    return runHeadless(mode, level, { ...setup, observers, checks: false })
}

/**
 * Records each mode: play with the given touches, and watch as an autoplay. An engine fault is
 * thrown, since half a run is of no use as a baseline.
 */
export const recordBaseline = async (
    level: Level,
    setup: DriverSetup,
    script: TouchScript,
    modes: readonly Mode[],
): Promise<Baseline> => {
    const names = new Names()
    const tracks: Baseline['tracks'] = {}
    let notes: Baseline['notes'] = []
    let given: Session['given'] | undefined

    for (const mode of modes.filter((each) => level.engine[each])) {
        const writer = new TrackWriter()
        const write = (rows: Rows): void => writer.write(rows)
        const { session, fault } = await runAsRows(mode, level, { ...setup, script }, names, write)
        if (fault) throw fault
        tracks[mode] = writer.bytes
        given = session?.given
        if (session?.mode === 'play') notes = session.notes.map(briefNote)
    }

    const { inputOffset = 0, audioOffset = 0, debug = false } = setup
    const isPlain = inputOffset === 0 && audioOffset === 0 && !debug
    const options = level.engine.configuration.options.flatMap(({ name, def }, place) => {
        const value = given?.options[place] ?? def
        return value === def ? [] : { name, value }
    })
    return {
        ...(isPlain ? { version: 1 } : { version: 2, inputOffset, audioOffset, debug }),
        levelHash: level.hash,
        skin: level.skin.name,
        fps: setup.fps ?? defaultFps,
        aspect: given?.aspect ?? 1,
        seed: given?.seed ?? 0,
        options,
        names: names.list,
        notes,
        script,
        tracks,
    }
}
