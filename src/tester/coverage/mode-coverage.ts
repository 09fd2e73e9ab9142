import { callbackList, type Archetype } from '../../runtime/callbacks.ts'
import type { Machine, Program } from '../../runtime/machine.ts'
import type { UntestedInMode } from './untested.ts'

const addMarks = (all: Uint8Array, more: Uint8Array): void => {
    for (let i = 0; i < all.length; i++) all[i]! |= more[i]!
}

/** What all the sessions of one mode of one level have run and read. */
export class ModeCoverage {
    readonly #archetypes: readonly Archetype[]
    /** A row for each archetype, with a byte for each callback. */
    readonly #ran: Uint8Array
    readonly #optionsRead: Uint8Array
    #branchesReached: Uint8Array | undefined
    /**
     * The machine that ran last. Nothing tells when a session is over, so its marks are collected
     * when another one runs, and no other session's memory is kept alive.
     */
    #latest: Machine

    constructor(first: Machine) {
        this.#latest = first
        this.#archetypes = first.archetypes
        this.#ran = new Uint8Array(first.archetypes.length * callbackList.length)
        this.#optionsRead = new Uint8Array(first.memory.blocks.options.size)
    }

    /** Makes a machine's program note each callback that it runs. */
    follow(machine: Machine, program: Program): void {
        const { memory } = machine
        const ran = this.#ran
        const stride = callbackList.length
        const { run, runEach } = program
        program.run = (callback, slot) => {
            if (this.#latest !== machine) this.#turnTo(machine)
            ran[memory.archetypeIds[slot]! * stride + callback.id] = 1
            return run(callback, slot)
        }
        if (!runEach) return
        program.runEach = (callback, slots, count) => {
            if (this.#latest !== machine) this.#turnTo(machine)
            let done = count
            try {
                runEach(callback, slots, count)
            } catch (error) {
                done = slots.indexOf(machine.slot) + 1
                throw error
            } finally {
                const { archetypeIds } = memory
                for (let i = 0; i < done; i++)
                    ran[archetypeIds[slots[i]!]! * stride + callback.id] = 1
            }
        }
    }

    hasRead(option: number): boolean {
        return this.#optionsRead[option] === 1 || this.#latest.memory.optionsRead[option] === 1
    }

    untested(): UntestedInMode {
        this.#turnTo(this.#latest)
        const untested: UntestedInMode = { mode: this.#latest.mode, archetypes: [], callbacks: [] }
        for (const [id, { name, entryPoints }] of this.#archetypes.entries()) {
            const own = callbackList.filter((callback) => entryPoints[callback.id])
            const idle = own.filter(
                (callback) => !this.#ran[id * callbackList.length + callback.id],
            )
            if (name !== undefined && own.length > 0 && idle.length === own.length)
                untested.archetypes.push(name)
            else
                for (const callback of idle)
                    untested.callbacks.push({ archetype: name, callback: callback.name })
        }
        const marks = this.#branchesReached
        if (marks)
            untested.branches = { reached: marks.reduce((a, b) => a + b, 0), total: marks.length }
        return untested
    }

    #turnTo(machine: Machine): void {
        const { memory, program } = this.#latest
        this.#latest = machine
        addMarks(this.#optionsRead, memory.optionsRead)
        const count = program.branchCount
        if (count === undefined || count > memory.branchesReached.length) return
        addMarks((this.#branchesReached ??= new Uint8Array(count)), memory.branchesReached)
    }
}
