import type { ParticleData, ParticleDataEffect } from '@sonolus/core'
import { byDeclaredId } from './declared.ts'
import { overLimit } from '../fault.ts'
import { ParticleCell, particleStride, type ParticleList } from '../frame.ts'
import { limits } from '../limits.ts'

type ParticlesSnapshot = { cells: Float32Array; lastInstance: number }

/** When the last particle of an effect ends, in effect durations. It is at least 1. */
const lifespanOf = ({ groups }: ParticleDataEffect, { sprites }: ParticleData): number =>
    groups
        .flatMap(({ count, particles }) => (count >= 1 ? particles : []))
        .filter(({ sprite, duration }) => sprites[sprite] && duration > 0)
        .reduce((latest, { start, duration }) => Math.max(latest, start + duration), 1)

/** The live particle effects. Corners are read from eight cells of `corners`, starting at `from`. */
export class Particles implements ParticleList {
    count = 0
    readonly cells = new Float32Array(limits.particleEffects * particleStride)
    /** The result of `lifespanOf` for each of the engine's effect ids. */
    readonly #lifespans: ReadonlyMap<number, number>
    #lastInstance = 0

    constructor(data: ParticleData, declared: readonly { id: number; name: string }[]) {
        this.#lifespans = byDeclaredId(data.effects, declared, (effect) => lifespanOf(effect, data))
    }

    /** Gives an id that no other effect will have, which also serves one that cannot be shown. */
    unusedInstance(): number {
        return ++this.#lastInstance
    }

    spawn(
        effect: number,
        corners: ArrayLike<number>,
        from: number,
        start: number,
        duration: number,
        looped: boolean,
    ): number {
        const instance = this.unusedInstance()
        if (!(duration > 0)) return instance
        if (this.count >= limits.particleEffects) this.#dropOverrunning(start)
        if (this.count >= limits.particleEffects)
            throw overLimit(limits.particleEffects, 'live particle effects')
        const { cells } = this
        const at = this.count++ * particleStride
        cells[at + ParticleCell.instance] = instance
        cells[at + ParticleCell.effect] = effect
        cells[at + ParticleCell.start] = start
        cells[at + ParticleCell.duration] = duration
        cells[at + ParticleCell.looped] = Number(looped)
        this.#place(at, corners, from)
        return instance
    }

    move(instance: number, corners: ArrayLike<number>, from: number): void {
        const at = this.find(instance)
        if (at >= 0) this.#place(at, corners, from)
    }

    destroy(instance: number): void {
        const at = this.find(instance)
        if (at >= 0) this.cells[at + ParticleCell.duration] = 0
    }

    /** Where a live effect's cells start, or -1. */
    find(instance: number): number {
        let low = 0
        let high = this.count
        while (low < high) {
            const middle = (low + high) >>> 1
            const found = this.cells[middle * particleStride + ParticleCell.instance]!
            if (found === instance) return middle * particleStride
            if (found < instance) low = middle + 1
            else high = middle
        }
        return -1
    }

    /** Drops the effects that were destroyed, and those whose last particle has ended. */
    sweep(time: number): void {
        const { cells } = this
        let kept = 0
        for (let at = 0; at < this.count * particleStride; at += particleStride) {
            const start = cells[at + ParticleCell.start]!
            const duration = cells[at + ParticleCell.duration]!
            if (duration === 0) continue
            if (!cells[at + ParticleCell.looped] && time >= start + duration) {
                const lifespan = this.#lifespans.get(cells[at + ParticleCell.effect]! | 0) ?? 1
                if (time >= start + duration * lifespan) continue
            }
            if (kept < at) cells.copyWithin(kept, at, at + particleStride)
            kept += particleStride
        }
        this.count = kept / particleStride
    }

    /** The jump to a practice ends one-off effects. Looped ones are the engine's to destroy. */
    skipTo(time: number): void {
        const { cells } = this
        for (let at = 0; at < this.count * particleStride; at += particleStride) {
            if (cells[at + ParticleCell.looped]) cells[at + ParticleCell.start] = time
            else cells[at + ParticleCell.duration] = 0
        }
    }

    snapshot(): ParticlesSnapshot {
        return {
            cells: this.cells.slice(0, this.count * particleStride),
            lastInstance: this.#lastInstance,
        }
    }

    restore({ cells, lastInstance }: ParticlesSnapshot): void {
        this.cells.set(cells)
        this.count = cells.length / particleStride
        this.#lastInstance = lastInstance
    }

    /**
     * Makes room by ending the effects of earlier frames that are past their duration. The user
     * chooses the particle set, so long particles must not push an engine over the limit.
     */
    #dropOverrunning(time: number): void {
        const { cells } = this
        let hasDropped = false
        for (let at = 0; at < this.count * particleStride; at += particleStride) {
            const start = cells[at + ParticleCell.start]!
            const duration = cells[at + ParticleCell.duration]!
            if (cells[at + ParticleCell.looped] || start === Math.fround(time)) continue
            if (time < start + duration) continue
            cells[at + ParticleCell.duration] = 0
            hasDropped = true
        }
        if (hasDropped) this.sweep(time)
    }

    #place(at: number, corners: ArrayLike<number>, from: number): void {
        for (let i = 0; i < 8; i++) this.cells[at + ParticleCell.corners + i] = corners[from + i]!
    }
}
