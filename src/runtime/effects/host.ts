import type { CallObserver } from '../call-observer.ts'
import { DebugPauses } from './debugging.ts'
import { Declared } from './declared.ts'
import { Draws } from './draws.ts'
import { overLimit, type Site } from '../fault.ts'
import type { Frame, Paint, Print } from '../frame.ts'
import { limits } from '../limits.ts'
import type { MachineState } from '../machine-state.ts'
import { Register } from '../memory/memory.ts'
import { Particles } from './particles.ts'
import { nextState, shareOf } from '../random.ts'
import { emptyStanding } from '../scoring/result.ts'
import { Sounds } from './sounds.ts'
import { Spawns } from './spawns.ts'
import { Streams } from './streams.ts'
import { runtimeWarnings } from '../warnings.ts'

export type LifeChange = { amount: number; time: number }

/** A sound or a particle effect that the engine asked for, and who asked. */
export type Cue = {
    type: 'sound' | 'loopedSound' | 'effect' | 'loopedEffect'
    /** The id in the mode's `effect.clips` or `particle.effects`. */
    id: number
    /** The handle that the engine got, or 0 for a plain sound. */
    instance: number
    /** The level time at which it starts. */
    time: number
    slot: number
    site: Site
}

/** How far ahead the specification wants a sound to be scheduled, in seconds. */
const schedulingLead = 0.5

/** Engines pass this id on purpose, where they have no clip or effect to use. */
const none = -1

/** Moving one array entry costs about this much fuel, where evaluating a node costs 1. */
const fuelPerMove = 1 / 4

const append = <T>(list: T[], item: T, what: string): void => {
    if (list.length >= limits.listed) throw overLimit(limits.listed, what)
    list.push(item)
}

/** Does all that a callback can ask for besides arithmetic and memory access, on every back end. */
export class Host {
    readonly sprites: Declared
    readonly clips: Declared
    readonly effects: Declared
    readonly draws: Draws
    readonly particles: Particles
    readonly sounds = new Sounds()
    readonly streams = new Streams()
    readonly spawns: Spawns
    readonly lifeChanges: LifeChange[] = []
    /**
     * Those of the latest frame, or of preparation before the first. A sound that is too close to
     * another to be played is among them, but a clip or effect that is missing is not.
     */
    readonly cues: Cue[] = []
    readonly frame: Frame
    readonly #machine: MachineState
    readonly #observers: readonly CallObserver[]
    /** It is there only in debug mode. */
    readonly #pauses: DebugPauses | undefined

    constructor(machine: MachineState, debug: boolean, observers: readonly CallObserver[]) {
        const { level, data, memory } = machine
        const names = (items: { name: string }[]): string[] => items.map(({ name }) => name)
        this.#machine = machine
        this.#observers = observers
        this.sprites = new Declared(data.skin.sprites, names(level.skin.data.sprites))
        this.clips = new Declared(
            'effect' in data ? data.effect.clips : [],
            level.effect.clips.keys(),
        )
        const effects = 'particle' in data ? data.particle.effects : []
        this.effects = new Declared(effects, names(level.particle.data.effects))
        this.particles = new Particles(level.particle.data, effects)
        this.draws = new Draws(memory)
        this.spawns = new Spawns(memory)

        // Preview mode has no blocks for the last two, so its frame keeps the arrays made below.
        const stageViews = () => {
            const { skinTransform, particleTransform, background } = memory.views
            return machine.mode === 'preview'
                ? { skinTransform }
                : { skinTransform, particleTransform, background }
        }
        memory.onGrow(() => Object.assign(this.frame, stageViews()))
        this.frame = {
            time: 0,
            skipped: true,
            draws: this.draws.list,
            particles: this.particles,
            particleTransform: new Float32Array(16),
            background: new Float32Array(8),
            ...stageViews(),
            sounds: this.sounds.commands,
            judged: [],
            standing: emptyStanding(),
            prints: [],
            paints: [],
            instruction: -1,
            logs: [],
            pauseRequested: false,
        }
        this.#pauses = debug ? new DebugPauses(machine, this.frame.logs) : undefined
    }

    /** Gives a number from 0 up to, but not including, 1. */
    random(): number {
        const { ints } = this.#machine.memory
        return shareOf((ints[Register.random] = nextState(ints[Register.random]!)))
    }

    /** Entity Memory is filled from `values`, between `from` and `to`. */
    spawn(archetypeId: number, values: ArrayLike<number>, from: number, to: number): void {
        const machine = this.#machine
        const id = Math.trunc(archetypeId)
        if (!(id >= 0 && id < machine.archetypes.length - 1)) {
            if (machine.isRepeat('unknown-archetype', id)) return
            const message = `Spawn names archetype ${id}, which does not exist`
            machine.warn('unknown-archetype', id, message)
        } else if (!this.spawns.open) {
            this.#warn(machine.mode === 'watch' ? 'lateSpawn' : 'spawnInPreview')
        } else {
            const { size } = machine.memory.blocks.entityMemory
            // A dropped 0 is no loss, since a read past the block's end gives 0 too.
            while (to - from > size && values[to - 1] === 0) to--
            if (to - from > size && !machine.isRepeat('block-overflow', id)) {
                const message = `Spawn gives ${to - from} values, but Entity Memory has ${size} cells; the rest are dropped`
                machine.warn('block-overflow', id, message)
            }
            this.spawns.add(id, values, from, to)
        }
    }

    /** `index` is a place in the running archetype's `exports`. */
    exportValue(index: number, value: number): void {
        const { memory, slot } = this.#machine
        const count = this.#machine.archetypeOf(slot)!.exports.length
        if (!(count > 0 && index > -1 && index < count)) return this.#warn('unknownExport')
        if (slot >= memory.entityCount) return this.#warn('spawnedExport')
        const { base, size } = memory.exported
        memory.cells[base + slot * size + Math.trunc(index)] = value
    }

    addLifeScheduled(amount: number, time: number): void {
        if (!this.#machine.isPreprocessing) return this.#warn('lateLife')
        if (!Number.isFinite(amount) || Number.isNaN(time)) return this.#warn('lifeWithoutValue')
        append(this.lifeChanges, { amount, time }, 'scheduled life changes')
    }

    streamSet(id: number, key: number, value: number): void {
        if (this.#machine.mode === 'watch') return this.#warn('streamInWatch')
        this.#machine.spend(this.streams.set(id, key, value) * fuelPerMove)
    }

    /** Plays a clip at `time`, or at once if there is no time. */
    play(clip: number, distance: number, time?: number): void {
        if (!this.#canSound(clip, time)) return
        this.#cue('sound', clip, 0, time)
        const moved = this.sounds.play(clip, time ?? this.frame.time, distance, time !== undefined)
        this.#machine.spend(moved * fuelPerMove)
    }

    playLooped(clip: number, time?: number): number {
        if (!this.#canSound(clip, time)) return this.sounds.unusedLoop()
        const loop = this.sounds.loop(clip, time)
        this.#cue('loopedSound', clip, loop, time)
        return loop
    }

    stopLooped(loop: number, time?: number): void {
        if (this.#isTimeUsable(time)) this.sounds.stop(loop, time)
    }

    /** The corners are eight cells of `corners`, starting at `from`. */
    spawnParticleEffect(
        effect: number,
        corners: ArrayLike<number>,
        from: number,
        duration: number,
        looped: boolean,
    ): number {
        if (this.effects.has(effect)) {
            const { time } = this.frame
            const instance = this.particles.spawn(effect, corners, from, time, duration, looped)
            this.#cue(looped ? 'loopedEffect' : 'effect', effect, instance)
            return instance
        }
        if (effect !== none && !this.#machine.isRepeat('missing-particle', effect)) {
            const message = `particle effect ${this.effects.describe(effect)} is spawned, but "${this.#machine.level.particle.name}" lacks it`
            this.#machine.warn('missing-particle', effect, message)
        }
        return this.particles.unusedInstance()
    }

    print(print: Print): void {
        if (this.#machine.mode === 'preview') append(this.frame.prints, print, 'prints')
        else this.#warn('printOutsidePreview')
    }

    paint(paint: Paint): void {
        if (this.#machine.mode === 'tutorial') append(this.frame.paints, paint, 'paints in a frame')
        else this.#warn('paintOutsideTutorial')
    }

    debugLog(value: number): void {
        if (!this.#pauses) return
        this.#pauses.beforeLog()
        append(this.frame.logs, value, 'debug logs in a frame')
        for (const observer of this.#observers) observer.onDebugLog?.(this.#machine, value)
    }

    debugPause(): void {
        if (!this.#pauses) return
        this.frame.pauseRequested = true
        const message = this.#pauses.report()
        for (const observer of this.#observers) observer.onDebugPause?.(this.#machine, message)
    }

    #cue(type: Cue['type'], id: number, instance: number, time = this.frame.time): void {
        // Only calls that come to nothing can be this many, as the others have limits of their own.
        if (this.cues.length >= limits.sounds + limits.particleEffects) return
        const machine = this.#machine
        this.cues.push({ type, id, instance, time, slot: machine.slot, site: machine.site() })
    }

    #warn(name: keyof typeof runtimeWarnings): void {
        this.#machine.warnOf(runtimeWarnings[name])
    }

    /** Warns if a sound command with this time, or with none, has to be dropped. */
    #isTimeUsable(time: number | undefined): boolean {
        const isUsable = time === undefined ? this.#machine.mode !== 'watch' : Number.isFinite(time)
        if (!isUsable) this.#warn(time === undefined ? 'immediateSound' : 'soundWithoutTime')
        return isUsable
    }

    #canSound(clip: number, time: number | undefined): boolean {
        const machine = this.#machine
        if (!this.clips.has(clip)) {
            if (clip !== none && !machine.isRepeat('missing-clip', clip)) {
                const message = `clip ${this.clips.describe(clip)} is played, but "${machine.level.effect.name}" lacks it`
                machine.warn('missing-clip', clip, message)
            }
            return false
        }
        if (!this.#isTimeUsable(time)) return false
        if (time === undefined) return true
        if (machine.mode === 'watch' && !machine.isPreprocessing) this.#warn('soundAfterPreprocess')
        const lead = time - this.frame.time
        // An engine may schedule in the first frame within the lead, so one frame is allowed.
        if (
            !this.frame.skipped &&
            lead < schedulingLead - 1 / 30 &&
            !machine.isRepeat('late-sound', clip)
        ) {
            const message = `clip ${this.clips.describe(clip)} is scheduled ${lead.toFixed(3)} s ahead; it needs ${schedulingLead} s to be on time`
            machine.warn('late-sound', clip, message)
        }
        return true
    }
}
