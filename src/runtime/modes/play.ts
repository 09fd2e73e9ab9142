import type { Level } from '../../content/level.ts'
import { callbacks } from '../callbacks.ts'
import { clear, FrameCycle } from './frame-cycle.ts'
import { EntityState, knownSlots, noteSlots, setState } from './entities.ts'
import type { Frame, SoundCommand } from '../frame.ts'
import { limits } from '../limits.ts'
import type { Machine } from '../machine.ts'
import { InputCell, UpdateCell } from '../memory/cells.ts'
import { callAll, prepare, timingOf } from './prepare.ts'
import { judgments, type Note, type Result } from '../scoring/result.ts'
import { ActiveEntities } from './active-entities.ts'
import { bucketOf, finiteOrZero, resultOf, Scoring, type ScoreState } from '../scoring/score.ts'
import type { Finger, RecordedPlay, PlaySession, SessionBase, Setup, Snapshot } from '../session.ts'
import { compare } from '../sorted.ts'
import { Touches } from './touches.ts'

const { shouldSpawn, initialize, updateSequential, touch, updateParallel, terminate } = callbacks

const everyFrame = [updateSequential, touch, updateParallel]

const practiceStep = 1 / 60

/**
 * The seconds to wait for another judgment once the level is over. Notes that have no beat may come
 * at any time, so the wait for them is longer.
 */
const patience = { withBeats: 5, withoutBeats: 120 }

type PlaySnapshot = Snapshot & { restore(): void }

class Play {
    notes: Note[] = []
    readonly #machine: Machine
    readonly #cycle: FrameCycle
    readonly #entities: ActiveEntities
    readonly #touches: Touches
    readonly #queue: readonly number[]
    readonly #arriving: number[] = []
    readonly #leaving: number[] = []
    readonly #prepared: Snapshot
    readonly #endTime: number
    readonly #patience: number
    #scoring: Scoring
    #score: ScoreState
    #spawnedCount = 0
    #isFresh = true

    constructor(
        { machine, conditions }: SessionBase<'play'>,
        queue: readonly number[],
        endTime: number,
    ) {
        const { memory, level } = machine
        const notes = noteSlots(machine)
        const hasBeats = notes.some((slot) =>
            level.data.entities[slot]!.data.some(({ name }) => name === '#BEAT'),
        )
        this.#endTime = endTime
        this.#patience = hasBeats ? patience.withBeats : patience.withoutBeats
        this.#machine = machine
        this.#cycle = new FrameCycle(machine)
        this.#entities = new ActiveEntities(machine, everyFrame, 'arrival')
        this.#touches = new Touches(memory, conditions.inputOffset)
        this.#queue = queue
        this.#scoring = new Scoring(machine, notes)
        this.#score = this.#scoring.start
        machine.host.frame.standing = this.#score.standing
        this.#prepared = this.snapshot()
    }

    get isComplete(): boolean {
        return this.notes.length >= this.#score.standing.totalCount
    }

    get isOverdue(): boolean {
        const { time, standing } = this.#machine.host.frame
        const lastEvent = Math.max(this.#endTime, standing.last?.time ?? 0)
        return time > Math.min(lastEvent, limits.levelSeconds) + this.#patience
    }

    get active(): readonly number[] {
        return this.#entities.slots
    }

    get nextToSpawn(): number | undefined {
        return this.#queue[this.#spawnedCount]
    }

    step(time: number, fingers: readonly Finger[]): Frame {
        const { host } = this.#machine
        const update = this.#cycle.begin(time, this.#isFresh)
        this.#isFresh = false
        const touchCount = this.#touches.write(fingers, this.#cycle.deltaTime)
        update[UpdateCell.touchCount] = touchCount
        this.#score = this.#scoring.at(this.#score, time)

        this.#spawn()
        this.#entities.run(updateSequential)
        if (touchCount > 0) this.#entities.run(touch)
        this.#entities.run(updateParallel)
        this.#despawn()

        host.frame.standing = this.#score.standing
        return this.#cycle.end()
    }

    result(): Result {
        return resultOf(this.#score)
    }

    snapshot(): Snapshot {
        const machine = this.#machine
        const { host, memory } = machine
        const parts = [
            host.particles,
            host.sounds,
            host.streams,
            host.spawns,
            this.#entities,
            this.#touches,
        ]
        const saved = parts.map((part: Restorable) => part.snapshot())
        const cells = memory.snapshot(host.spawns.slotCount)
        const { time } = host.frame
        const notes = this.notes.slice()
        const counters = [this.#scoring, this.#score, this.#spawnedCount, this.#isFresh] as const
        const snapshot: PlaySnapshot = {
            time,
            restore: () => {
                parts.forEach((part: Restorable, i) => part.restore(saved[i]))
                memory.restore(cells)
                this.notes = notes.slice()
                ;[this.#scoring, this.#score, this.#spawnedCount, this.#isFresh] = counters
                host.frame.time = time
                host.frame.standing = this.#score.standing
                host.frame.draws.count = 0
            },
        }
        return snapshot
    }

    restore(snapshot: Snapshot): void {
        ;(snapshot as PlaySnapshot).restore()
        clear(this.#cycle.carriedSounds)
    }

    restart(): void {
        this.restore(this.#prepared)
    }

    restartAt(time: number): void {
        this.restart()
        const { frame, particles } = this.#machine.host
        const lasting: SoundCommand[] = []
        for (let now = frame.time; now < time; now += practiceStep) {
            this.step(now, [])
            this.#cycle.keepLastingSounds(lasting, time)
        }
        this.#cycle.carriedSounds = lasting
        const passed = new Set(this.notes.map(({ index }) => index))
        this.#scoring = new Scoring(
            this.#machine,
            noteSlots(this.#machine).filter((slot) => !passed.has(slot)),
        )
        // Scheduled life changes that were passed do not count either.
        const { lifeChanges } = this.#score
        this.#score = { ...this.#scoring.start, lifeChanges }
        this.notes = []
        this.#isFresh = true
        frame.standing = this.#score.standing
        particles.skipTo(time)
    }

    recordedPlay(): RecordedPlay {
        const machine = this.#machine
        const { memory } = machine
        const exports = new Map<number, Map<string, number>>()
        for (const slot of knownSlots(machine)) {
            const row = memory.view(memory.exported, slot)
            const values = machine
                .archetypeOf(slot)!
                .exports.map((name, i) => [name, row[i]!] as const)
            const written = values.filter(([, value]) => !Number.isNaN(value))
            if (written.length > 0) exports.set(slot, new Map(written))
        }
        return { notes: this.notes.slice(), exports, streams: machine.host.streams.snapshot() }
    }

    #spawn(): void {
        const machine = this.#machine
        const arriving = this.#arriving
        while (this.#spawnedCount < this.#queue.length) {
            const slot = this.#queue[this.#spawnedCount]!
            if (machine.call(shouldSpawn, slot, 1) === 0) break
            this.#spawnedCount++
            setState(machine, slot, EntityState.active)
            arriving.push(slot)
        }
        const { pending } = machine.host.spawns
        for (const slot of pending) arriving.push(slot)
        clear(pending)
        if (arriving.length === 0) return
        try {
            this.#entities.add(arriving)
            this.#entities.runOn(initialize, arriving)
        } finally {
            clear(arriving)
        }
    }

    #despawn(): void {
        const machine = this.#machine
        const { cells, blocks, entityCount } = machine.memory
        const active = this.#entities.slots
        const leaving = this.#leaving
        const flags = blocks.entityDespawn.base
        clear(leaving)
        for (let i = 0; i < active.length; i++)
            if (cells[flags + active[i]!] !== 0) leaving.push(active[i]!)
        if (leaving.length === 0) return
        this.#entities.runOn(terminate, leaving)
        this.#entities.remove(leaving)
        for (const slot of leaving) {
            setState(machine, slot, EntityState.despawned)
            if (slot >= entityCount) machine.host.spawns.release(slot)
            else if (machine.archetypeOf(slot)!.hasInput) this.#judge(slot)
        }
    }

    #judge(index: number): void {
        const machine = this.#machine
        const { cells, blocks } = machine.memory
        const at = blocks.entityInput.base + index * blocks.entityInput.size
        const note: Note = {
            index,
            archetype: machine.archetypeOf(index)!.name!,
            judgment: judgments[cells[at + InputCell.play.judgment]!] ?? 'miss',
            accuracy: finiteOrZero(cells[at + InputCell.play.accuracy]!),
            time: machine.host.frame.time,
            bucket: bucketOf(machine, cells[at + InputCell.play.bucket]!),
            bucketValue: finiteOrZero(cells[at + InputCell.play.bucketValue]!),
            haptic: finiteOrZero(cells[at + InputCell.play.haptic]!),
        }
        this.notes.push(note)
        if (!machine.host.frame.skipped) machine.host.frame.judged.push(note)
        this.#score = this.#scoring.judge(this.#score, note)
    }
}

type Restorable = { snapshot(): unknown; restore(snapshot: unknown): void }

export const startPlay = async (level: Level, setup: Setup): Promise<PlaySession> => {
    const base = await prepare('play', level, setup)
    const slots = knownSlots(base.machine)
    const orders = await callAll(base.machine, callbacks.spawnOrder, slots, setup)
    const queue = slots.sort((a, b) => compare(orders[a]!, orders[b]!))
    const timing = timingOf(base)
    return Object.assign(new Play(base, queue, timing.endTime), base, timing)
}
