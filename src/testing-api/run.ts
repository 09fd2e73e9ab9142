import type { Diagnostic } from '../runtime/diagnostics.ts'
import { knownSlots } from '../runtime/modes/entities.ts'
import type { Session } from '../runtime/session.ts'
import { contentObservations, toDiagnostic } from '../tester/findings.ts'
import { drawsOf, entityAt, particlesOf } from '../tester/inspect.ts'
import type { Draw, Entity, ParticleEffect } from '../tester/inspect.ts'
import type { Sound, Started } from './start.ts'

/** A run as a test sees it, without what only this folder uses. */
export type Public<T> = Omit<T, 'started'>

/** What can be read of an engine in any mode. Each getter gives a copy of the present state. */
export type Run = Public<BaseRun<Session>>

export class BaseRun<S extends Session> {
    protected readonly session: S
    readonly started: Started<S>

    constructor(started: Started<S>) {
        this.session = started.driver.session
        this.started = started
    }

    /** The draws of the latest frame, in call order. */
    get draws(): Draw[] {
        return drawsOf(this.session)
    }

    /** The findings so far, as `judgeline run` would give them. */
    get diagnostics(): Diagnostic[] {
        const found = [...this.started.checks.found, ...contentObservations(this.session.level)]
        return found.map(toDiagnostic)
    }

    /** The values given to `DebugLog` so far. An engine logs only with `debug: true`. */
    get logs(): number[] {
        return [...this.started.history.logs]
    }

    /** An entity of the level, by its index or its name. */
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

    /** The level's entities, then the spawned ones that are active. */
    entities(archetype?: string): Entity[] {
        const session: Session = this.session
        const { machine, mode } = session
        const names = machine.archetypes.flatMap(({ name }) => name ?? [])
        if (archetype !== undefined && !names.includes(archetype))
            throw new RangeError(
                `${mode} mode has no archetype "${archetype}". It has: ${names.join(', ')}`,
            )
        const active = 'active' in session ? session.active : []
        const spawned = active.filter((slot) => slot > machine.memory.globalSlot)
        return [...knownSlots(machine), ...spawned]
            .filter((slot) => !archetype || machine.archetypeOf(slot)!.name === archetype)
            .map((slot) => entityAt(session, slot))
    }
}

/** Seconds. Times that differ by less than this are the same, apart from rounding. */
const slack = 1e-6

/** A mode that has frames. Frame `n` is at `n / fps`. An engine's fault is thrown. */
export class SteppedRun<S extends Exclude<Session, { mode: 'preview' }>> extends BaseRun<S> {
    /** The level time of the latest frame. */
    get time(): number {
        return this.session.frame.time
    }

    /** The particle effects that are alive. */
    get particles(): ParticleEffect[] {
        return particlesOf(this.session)
    }

    /** The sounds that have begun so far, in order of time. */
    get sounds(): Sound[] {
        return this.started.history.sounds
            .filter(({ time }) => time <= this.time + slack)
            .map((sound) => ({ ...sound }))
            .sort((a, b) => a.time - b.time)
    }

    /** Steps every frame up to and including this level time. */
    runTo(time: number): void {
        if (!Number.isFinite(time)) throw new RangeError(`Cannot run to ${time}`)
        if (time < this.time - slack)
            throw new RangeError(`Cannot run back to ${time} s from ${this.time.toFixed(3)} s`)
        this.started.driver.runTo(time + slack)
    }

    /** Steps this many frames, or one. */
    step(frames = 1): void {
        for (let left = frames; left > 0; left--) this.started.driver.step()
    }
}
