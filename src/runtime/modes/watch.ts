import type { Level } from '../../content/level.ts'
import { callbacks } from '../callbacks.ts'
import { clear, FrameCycle } from './frame-cycle.ts'
import { EntityState, knownSlots, noteSlots, setState } from './entities.ts'
import type { Frame } from '../frame.ts'
import { Lifetimes } from './lifetimes.ts'
import { limits } from '../limits.ts'
import type { Machine } from '../machine.ts'
import { InputCell, UpdateCell } from '../memory/cells.ts'
import { callAll, prepare, timingOf } from './prepare.ts'
import type { Note, Result } from '../scoring/result.ts'
import { ActiveEntities } from './active-entities.ts'
import { bucketOf, finiteOrZero, resultOf, Scoring, type ScoreState } from '../scoring/score.ts'
import type { RecordedPlay, Setup, WatchSession } from '../session.ts'
import { compare, countUpTo } from '../sorted.ts'
import type { SoundsSnapshot } from '../effects/sounds.ts'

const { updateSpawn, initialize, updateSequential, updateParallel, terminate } = callbacks

/** Gives the replay's notes, or with no replay a Perfect for each note at its target time. */
const notesOf = (machine: Machine, replay: RecordedPlay | undefined): Note[] => {
    const { memory, level } = machine
    const { base, size } = memory.blocks.entityInput
    const inputOf = (index: number, cell: keyof typeof InputCell.watch): number =>
        memory.cells[base + index * size + InputCell.watch[cell]]!
    const judged =
        replay?.notes ??
        noteSlots(machine).map((index) => ({
            index,
            judgment: 'perfect' as const,
            accuracy: 0,
            time: finiteOrZero(inputOf(index, 'targetTime')),
        }))
    return judged
        .map(({ index, judgment, accuracy, time }) => ({
            index,
            archetype: level.data.entities[index]!.archetype,
            judgment,
            accuracy,
            time,
            bucket: bucketOf(machine, inputOf(index, 'bucket')),
            bucketValue: finiteOrZero(inputOf(index, 'bucketValue')),
            haptic: 0,
        }))
        .sort((a, b) => a.time - b.time)
}

class Watch {
    readonly allNotes: readonly Note[]
    readonly #machine: Machine
    readonly #cycle: FrameCycle
    readonly #entities: ActiveEntities
    readonly #lifetimes: Lifetimes
    readonly #scoring: Scoring
    readonly #noteTimes: Float64Array
    /** The state of the score before each note, and after the last. */
    readonly #scoreStates: ScoreState[]
    readonly #preparedSounds: SoundsSnapshot
    readonly #changing: number[] = []
    #score: ScoreState
    #judgedCount = 0
    #spawnTime = NaN
    #isFresh = true

    constructor(machine: Machine, lifetimes: Lifetimes, replay: RecordedPlay | undefined) {
        this.#machine = machine
        this.#cycle = new FrameCycle(machine)
        // With ties settled by slot, a frame is the same after a seek as after playing up to it.
        this.#entities = new ActiveEntities(machine, [updateSequential, updateParallel], 'slot')
        this.#lifetimes = lifetimes
        this.#preparedSounds = machine.host.sounds.snapshot()
        this.allNotes = notesOf(machine, replay)
        this.#noteTimes = new Float64Array(this.allNotes.map(({ time }) => time))

        const scored = new Set([...noteSlots(machine), ...this.allNotes.map(({ index }) => index)])
        const scoring = (this.#scoring = new Scoring(machine, [...scored]))
        let score = (this.#score = scoring.start)
        this.#scoreStates = [
            score,
            ...this.allNotes.map(
                (note) => (score = scoring.judge(scoring.at(score, note.time), note)),
            ),
        ]
        machine.host.frame.standing = scoring.start.standing
    }

    get notes(): readonly Note[] {
        return this.allNotes.slice(0, this.#judgedCount)
    }

    get active(): readonly number[] {
        return this.#entities.slots
    }

    step(time: number): Frame {
        return this.#run(time, this.#isFresh || time < this.#machine.host.frame.time)
    }

    seek(time: number): Frame {
        return this.#run(time, true)
    }

    result(): Result {
        return resultOf(this.#score)
    }

    #run(time: number, skipped: boolean): Frame {
        const { host } = this.#machine
        this.#cycle.begin(time, skipped)[UpdateCell.isSkip] = Number(skipped)
        if (skipped && !this.#isFresh) {
            // Engines forget the handles of their looped effects at a seek, and spawn them anew.
            host.particles.count = 0
            host.sounds.forgetPlaysSince(this.#preparedSounds)
        }
        this.#isFresh = false

        this.#updateLifetimes()
        this.#entities.run(updateSequential)
        this.#entities.run(updateParallel)
        this.#updateScore(time, skipped)
        return this.#cycle.end()
    }

    #updateLifetimes(): void {
        const machine = this.#machine
        const changing = this.#changing
        const time = machine.call(updateSpawn, machine.memory.globalSlot)

        clear(changing)
        for (const slot of this.#entities.slots)
            if (!this.#lifetimes.isAlive(slot, time)) changing.push(slot)
        if (changing.length > 0) {
            this.#entities.runOn(terminate, changing.sort(compare))
            this.#entities.remove(changing)
            for (const slot of changing) setState(machine, slot, EntityState.waiting)
            clear(changing)
        }

        this.#lifetimes.collectArrivals(this.#spawnTime, time, changing)
        this.#spawnTime = time
        if (changing.length === 0) return
        for (const slot of changing) setState(machine, slot, EntityState.active)
        this.#entities.add(changing)
        this.#entities.runOn(initialize, changing)
    }

    #updateScore(time: number, skipped: boolean): void {
        const { frame } = this.#machine.host
        const count = countUpTo(this.#noteTimes, time)
        if (!skipped)
            for (let i = this.#judgedCount; i < count; i++) frame.judged.push(this.allNotes[i]!)
        const before =
            skipped || count !== this.#judgedCount ? this.#scoreStates[count]! : this.#score
        this.#score = this.#scoring.at(before, time)
        this.#judgedCount = count
        frame.standing = this.#score.standing
    }
}

/** Without a replay, the engine plays the level by itself. */
export const startWatch = async (
    level: Level,
    setup: Setup,
    replay?: RecordedPlay,
): Promise<WatchSession> => {
    const base = await prepare('watch', level, setup, replay)
    const { machine } = base
    const slots = [...knownSlots(machine), ...machine.host.spawns.pending]
    const spawnTimes = await callAll(machine, callbacks.spawnTime, slots, setup)
    const despawnTimes = await callAll(machine, callbacks.despawnTime, slots, setup)
    const watch = new Watch(machine, new Lifetimes(slots, spawnTimes, despawnTimes), replay)
    const timing = timingOf(base)
    const lastNote = Math.min(watch.allNotes.at(-1)?.time ?? 0, limits.levelSeconds)
    return Object.assign(watch, base, timing, { endTime: Math.max(timing.endTime, lastNote) })
}
