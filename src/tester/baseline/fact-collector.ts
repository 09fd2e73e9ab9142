import type { Observer } from '../../driver/driver.ts'
import { isInStretches, type Stretch } from '../../driver/stretches.ts'
import type { Site } from '../../runtime/fault.ts'
import type { MachineState } from '../../runtime/machine-state.ts'
import { Machine } from '../../runtime/machine.ts'
import { byIndex } from '../../runtime/scoring/result.ts'
import type { PlaySession, Session, WatchSession } from '../../runtime/session.ts'
import { CueLog } from '../compare/cues.ts'
import { storedValues, type Fact, type Facts } from './facts.ts'
import { hudFacts, ruleFacts } from './setup-facts.ts'

/** To a hundredth of a millisecond. */
const rounded = (time: number): number => Math.round(time * 1e5) / 1e5 + 0

/** Follows a run, and gives its facts once it is over. Events outside the stretches are left out. */
export class FactCollector implements Observer {
    readonly afterCall?: (machine: MachineState) => void
    readonly #stretches: readonly Stretch[] | undefined
    /** The callback that made each print of a preview. */
    readonly #printers: Site[] = []
    /** The clip and time of each plain sound that no minimum distance silenced. */
    readonly #heard = new Set<string>()
    #cues: CueLog | undefined

    constructor(isPreview: boolean, stretches: readonly Stretch[] | undefined) {
        this.#stretches = stretches
        // Following every callback is slow, and only a preview prints.
        if (isPreview) this.afterCall = (machine) => this.#notePrints(machine)
    }

    onStart(session: Session): void {
        this.#cues = new CueLog(session)
        if (session.mode !== 'preview') this.#cues.read()
    }

    afterFrame({ mode, frame, machine }: Session): void {
        if (mode === 'preview') return
        this.#cues!.read()
        for (const command of frame.sounds) {
            if (command.type !== 'play') continue
            const name = machine.host.clips.nameOf(command.clip)
            this.#heard.add(`${name} ${command.time ?? frame.time}`)
        }
    }

    factsOf(session: Session): Facts {
        const isTimed = session.mode === 'play' || session.mode === 'watch'
        return {
            judgments: isTimed ? this.#judgments(session) : [],
            rules: ruleFacts(session),
            hud: hudFacts(session),
            sounds: this.#sounds(),
            exports: session.mode === 'play' ? this.#exports(session) : [],
            prints: this.#prints(session),
        }
    }

    #holds(time: number): boolean {
        return isInStretches(this.#stretches, time)
    }

    #notePrints(machine: MachineState): void {
        if (!(machine instanceof Machine)) return
        while (this.#printers.length < machine.host.frame.prints.length)
            this.#printers.push(machine.site())
    }

    #prints({ frame }: Session): Fact[] {
        return frame.prints.map((print, place) => {
            const site = this.#printers[place]
            return { of: 'a printed number', id: site?.entity, site, values: storedValues(print) }
        })
    }

    #judgments(session: PlaySession | WatchSession): Fact[] {
        const notes = session.mode === 'play' ? session.notes : session.allNotes
        const facts = notes
            .filter(({ time }) => this.#holds(time))
            .map(({ index, archetype, judgment, accuracy, time, bucket, ...note }): Fact => ({
                of: 'the note',
                id: index,
                site: { archetype, entity: index, time: rounded(time) },
                values: storedValues({
                    judgment,
                    accuracy: rounded(accuracy),
                    time: rounded(time),
                    bucket,
                    'bucket value': Math.round(note.bucketValue * 100) / 100,
                    haptic: note.haptic,
                }),
            }))
        if (this.#stretches) return facts
        const { grade, arcadeScore, combo } = session.result()
        const { life } = session.frame.standing
        const result = { grade, score: arcadeScore, combo, life }
        return [...facts, { of: 'the result', values: storedValues(result) }]
    }

    #sounds(): Fact[] {
        const unclaimed = new Set(this.#heard)
        return this.#cues!.sounds.flatMap(({ name, time, until, archetype, callback, entity }) => {
            const event = (of: string, at: number): Fact[] =>
                Number.isFinite(at) && this.#holds(at)
                    ? [{ of, at: rounded(at), site: { archetype, callback, entity } }]
                    : []
            if (until === undefined)
                return unclaimed.delete(`${name} ${time}`) ? event(`the sound "${name}"`, time) : []
            return [
                ...event(`the start of the looped sound "${name}"`, time),
                ...event(`the end of the looped sound "${name}"`, until),
            ]
        })
    }

    #exports(session: PlaySession): Fact[] {
        const { exports, streams } = session.recordedPlay()
        const notes = byIndex(session.notes)
        const ofEntities = [...exports].flatMap(([entity, values]): Fact[] => {
            const time = notes.get(entity)?.time
            if (time !== undefined && !this.#holds(time)) return []
            const { archetype } = session.level.data.entities[entity]!
            return [...values].map(([name, value]) => ({
                of: `the export "${name}"`,
                id: entity,
                site: { archetype, entity, time: time === undefined ? time : rounded(time) },
                values: storedValues({ value }),
            }))
        })
        const ofStreams = [...streams].flatMap(([id, { keys, values }]) =>
            keys.map((key, place) => ({
                of: `entry ${place + 1} of stream ${id}`,
                values: storedValues({ key, value: values[place] }),
            })),
        )
        return [...ofEntities, ...ofStreams]
    }
}
