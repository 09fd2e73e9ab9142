import { modes } from '../../content/catalog.ts'
import type { Level, Mode } from '../../content/level.ts'
import type { TouchScript } from '../../replay/touch-script.ts'
import type { Session } from '../../runtime/session.ts'
import { defaultFps, playHeadless, watchHeadless, type RunOptions } from '../headless.ts'
import { previewHeadless, tutorialHeadless, type Visit } from '../modes.ts'
import type { Baseline } from './file.ts'
import { createRowReader, createRows, Names, type RowReader } from './rows.ts'
import { TrackWriter } from './track.ts'

/** Runs a mode as a baseline does: play with the touches, and watch with the engine's autoplay. */
export const runMode = (
    mode: Mode,
    level: Level,
    options: RunOptions<Session> & { script: TouchScript },
): Promise<Visit<Session>> =>
    ({
        play: playHeadless,
        watch: watchHeadless,
        preview: previewHeadless,
        tutorial: tutorialHeadless,
    })[mode](level, options)

/** Throws the engine's fault, since half a run is no baseline. */
export const recordBaseline = async (
    level: Level,
    setup: RunOptions<Session>,
    script: TouchScript,
): Promise<Baseline> => {
    const names = new Names()
    const tracks: Baseline['tracks'] = {}
    const rows = createRows()
    let notes: Baseline['notes'] = []
    let given: Session['given'] | undefined

    for (const mode of modes.filter((each) => level.engine[each])) {
        const writer = new TrackWriter()
        let reader: RowReader | undefined
        const onFrame = (session: Session): void => {
            ;(reader ??= createRowReader(session, names)).read(rows)
            writer.write(rows)
        }
        const { session, fault } = await runMode(mode, level, { ...setup, script, onFrame })
        if (fault) throw fault
        tracks[mode] = writer.bytes
        given = session?.given
        if (session?.mode !== 'play') continue
        notes = session.notes.map(({ index, archetype, judgment, accuracy, time }) => ({
            index,
            archetype,
            judgment,
            accuracy,
            time,
        }))
    }

    const options = level.engine.configuration.options.flatMap(({ name, def }, place) => {
        const value = given?.options[place] ?? def
        return value === def ? [] : { name, value }
    })
    return {
        version: 1,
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
