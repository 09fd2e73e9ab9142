import type { Diagnostic } from '../runtime/diagnostics.ts'
import { knownSlots } from '../runtime/entities.ts'
import type { Session } from '../runtime/session.ts'
import { createLiveChecks } from '../tester/observers/checks.ts'
import { drawsOf, entityAt, nameOf, particlesOf, tidy } from '../tester/inspect.ts'
import type { Draw, Entity, ParticleEffect } from '../tester/inspect.ts'
import { contentDiagnostics } from '../tester/report.ts'

/** `until` is when a loop was told to stop. */
export type Sound = { clip: string; time: number; looped: boolean; until?: number }

/** What can be read of an engine in any mode. Each getter gives a copy of the present state. */
export type Run = {
    /** Of the latest frame, in call order. */
    readonly draws: Draw[]
    /** The warnings so far, as `judgeline test` would give them. */
    readonly diagnostics: Diagnostic[]
    /** An entity of the level, by its index or its name. */
    entity(which: number | string): Entity
    /** The level's entities, then the spawned ones that are active. */
    entities(archetype?: string): Entity[]
}

/** A mode that has frames. Frame `n` is at `n / fps`. An engine's fault is thrown. */
export type TimedRun = Run & {
    /** The level time of the latest frame. */
    readonly time: number
    /** The particle effects that are alive. */
    readonly particles: ParticleEffect[]
    /** The sounds that have begun so far, in order of time. */
    readonly sounds: Sound[]
    /** Steps every frame up to and including this level time. */
    runTo(time: number): void
    /** Steps this many frames, or one. */
    step(frames?: number): void
}

export class BaseRun<S extends Session> implements Run {
    protected readonly session: S
    protected readonly checks: ReturnType<typeof createLiveChecks>

    constructor(session: S) {
        this.session = session
        this.checks = createLiveChecks(session)
        if (session.mode === 'preview') this.checks.frame()
    }

    get draws(): Draw[] {
        return drawsOf(this.session)
    }

    get diagnostics(): Diagnostic[] {
        const { level, machine } = this.session
        const ofRun = machine.warnings.list.map((diagnostic) => ({ ...diagnostic }))
        return [...contentDiagnostics(level.warnings), ...ofRun]
    }

    entity(which: number | string): Entity {
        const { level, machine, mode } = this.session
        const { entities } = level.data
        const index =
            typeof which === 'number' ? which : entities.findIndex(({ name }) => name === which)
        const entity = mode === 'tutorial' ? undefined : entities[index]
        if (!entity)
            throw new RangeError(`There is no entity ${JSON.stringify(which)} in ${mode} mode`)
        if (machine.archetypeOf(index)) return entityAt(this.session, index)
        throw new RangeError(`Entity ${index} is a ${entity.archetype}, which ${mode} mode ignores`)
    }

    entities(archetype?: string): Entity[] {
        const session: Session = this.session
        const { machine, mode } = session
        const names = machine.archetypes.flatMap(({ name }) => name ?? [])
        if (archetype !== undefined && !names.includes(archetype))
            throw new RangeError(
                `${mode} mode has no archetype "${archetype}". It has: ${names.join(', ')}`,
            )
        const active = 'active' in session ? session.active : []
        return [...knownSlots(machine), ...active.filter((slot) => slot > machine.memory.nobody)]
            .filter(
                (slot) => archetype === undefined || machine.archetypeOf(slot)!.name === archetype,
            )
            .map((slot) => entityAt(session, slot))
    }
}

/** So that 0.1 + 0.2 seconds still reaches the frame at 0.3. */
const hair = 1e-6

export abstract class SteppedRun<S extends Exclude<Session, { mode: 'preview' }>>
    extends BaseRun<S>
    implements TimedRun
{
    protected readonly fps: number
    /** The number of the next frame. */
    protected frame: number
    #sounds: Sound[] = []
    readonly #loops = new Map<number, Sound>()

    constructor(session: S, fps: number, firstFrame: number) {
        super(session)
        this.fps = fps
        this.frame = firstFrame
    }

    get time(): number {
        return this.session.frame.time
    }

    get particles(): ParticleEffect[] {
        return particlesOf(this.session)
    }

    get sounds(): Sound[] {
        return this.#sounds
            .filter(({ time }) => time <= this.time + hair)
            .map((sound) => ({ ...sound }))
            .sort((a, b) => a.time - b.time)
    }

    runTo(time: number): void {
        if (!Number.isFinite(time)) throw new RangeError(`Cannot run to ${time}`)
        if (time < this.time - hair)
            throw new RangeError(`Cannot run back to ${time} s from ${this.time.toFixed(3)} s`)
        while (this.frame / this.fps <= time + hair) this.step()
    }

    step(frames = 1): void {
        for (let left = frames; left > 0; left--) {
            this.advance(this.frame++ / this.fps)
            this.observe()
        }
    }

    protected abstract advance(time: number): void

    protected observe(): void {
        const { frame, data } = this.session
        this.checks.frame()
        if (frame.skipped) this.#sounds = []
        for (const command of frame.sounds) {
            const time = command.time === undefined ? frame.time : tidy(command.time)
            if (command.type === 'stop') {
                const loop = this.#loops.get(command.loop)
                if (loop) loop.until = time
                continue
            }
            const sound = {
                clip: nameOf(data.effect.clips, command.clip),
                time,
                looped: command.type === 'loop',
            }
            this.#sounds.push(sound)
            if (command.type === 'loop') this.#loops.set(command.loop, sound)
        }
    }
}
