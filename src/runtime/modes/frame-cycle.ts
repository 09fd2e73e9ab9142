import type { Frame, SoundCommand } from '../frame.ts'
import { limits } from '../limits.ts'
import type { Machine } from '../machine.ts'
import { UpdateCell } from '../memory/cells.ts'

/** Begins and ends each frame, in the same way for every mode that has frames. */
export class FrameCycle {
    /** The seconds since the frame before, or 0 after a jump in time. */
    deltaTime = 0
    /** The next jump in time gives these once, after the sounds of preparation. */
    carriedSounds: SoundCommand[] = []
    readonly #machine: Machine
    readonly #preparedSounds: SoundCommand[]
    readonly #preparedLoops: Set<number>
    #preparedLogs: number[]

    /** This must be called after preparation, since it keeps the sounds and logs made in that. */
    constructor(machine: Machine) {
        this.#machine = machine
        this.#preparedSounds = machine.host.frame.sounds.slice()
        this.#preparedLoops = new Set(
            this.#preparedSounds.flatMap((each) => ('loop' in each ? each.loop : [])),
        )
        this.#preparedLogs = machine.host.frame.logs.slice()
    }

    /** Empties the frame, and gives Runtime Update with the cells for its times set. */
    begin(time: number, skipped: boolean): Float32Array {
        const machine = this.#machine
        const { frame, draws, cues } = machine.host
        this.deltaTime = skipped ? 0 : time - frame.time
        machine.time = frame.time = time
        machine.refuel(limits.frameFuel, limits.callbackFuel)
        draws.clear()
        frame.skipped = skipped
        frame.pauseRequested = false
        clear(frame.sounds)
        clear(cues)
        clear(frame.judged)
        clear(frame.paints)
        clear(frame.logs)
        if (skipped) {
            for (const command of this.#preparedSounds) frame.sounds.push(command)
            for (const command of this.carriedSounds.splice(0)) frame.sounds.push(command)
            for (const value of this.#preparedLogs) frame.logs.push(value)
            this.#preparedLogs = []
        }
        const { update } = machine.memory.views
        update[UpdateCell.time] = time
        update[UpdateCell.deltaTime] = this.deltaTime
        update[UpdateCell.scaledTime] = machine.timeline.timeToScaledTime(Math.fround(time))
        return update
    }

    /** For a frame that nobody hears: keeps in `lasting` the sounds that go on past `until`. */
    keepLastingSounds(lasting: SoundCommand[], until: number): void {
        const { frame } = this.#machine.host
        for (const command of frame.sounds.slice(frame.skipped ? this.#preparedSounds.length : 0)) {
            const time = command.time ?? frame.time
            if (
                command.type === 'stop' &&
                time <= until &&
                !this.#preparedLoops.has(command.loop)
            ) {
                const start = lasting.findIndex(
                    (each) => 'loop' in each && each.loop === command.loop,
                )
                if (start >= 0) lasting.splice(start, 1)
            } else if (command.type !== 'play' || time >= until) lasting.push({ ...command, time })
        }
    }

    end(): Frame {
        const { frame, draws, particles } = this.#machine.host
        frame.draws.count = draws.count
        particles.sweep(frame.time)
        return frame
    }
}

/** Empties a list. Setting `length` is slow even when it is already 0, so it is tested first. */
export const clear = (list: unknown[]): void => {
    if (list.length > 0) list.length = 0
}
