import type { Level, Mode } from '../../content/level.ts'
import { defaultFps, type DriverSetup } from '../../driver/driver.ts'
import type { TouchScript } from '../../replay/touch-script.ts'
import { briefNote } from '../../runtime/scoring/result.ts'
import type { Session } from '../../runtime/session.ts'
import { runHeadless } from '../headless.ts'
import type { Baseline } from './file.ts'
import { createRowReader, createRows, Names, type RowReader } from './rows.ts'
import { TrackWriter } from './track.ts'

/** Plays with the touches, and watches the autoplay. Throws a fault, since half a run is no baseline. */
export const recordBaseline = async (
    level: Level,
    setup: DriverSetup,
    script: TouchScript,
    modes: readonly Mode[],
): Promise<Baseline> => {
    const names = new Names()
    const tracks: Baseline['tracks'] = {}
    const rows = createRows()
    let notes: Baseline['notes'] = []
    let given: Session['given'] | undefined

    for (const mode of modes.filter((each) => level.engine[each])) {
        const writer = new TrackWriter()
        let reader: RowReader | undefined
        const afterFrame = (session: Session): void => {
            ;(reader ??= createRowReader(session, names)).read(rows)
            writer.write(rows)
        }
        const observers = [...(setup.observers ?? []), { afterFrame }]
        const { session, fault } = await runHeadless(mode, level, {
            ...setup,
            script,
            observers,
            checks: false,
        })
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
