import type { CreateCheck } from './check.ts'

/** An entity that has been active for this many seconds may have been forgotten. */
const oldAge = 10
/** Entities that spawned in fewer different seconds than this are scenery, and not a leak. */
const leastArrivals = 10
/** How many old entities of one archetype are reported, at the end of a run and during it. */
const pileSizes = { atEnd: 30, whileRunning: 300 }

/**
 * Reports `entity-pile-up` when entities of one archetype keep spawning and do not despawn. Those
 * from the level data may wait long on a slow stage, so they count only at the end of the run.
 */
export const checkPileUp: CreateCheck = (session, reporter) => {
    if (session.mode !== 'play' && session.mode !== 'watch') return undefined
    const { machine, frame } = session
    const { slotLimit, entityCount } = machine.memory
    const arrivedAt = new Float32Array(slotLimit)
    const lastSeen = new Int32Array(slotLimit)
    let frameCount = 1
    let lastChecked = -Infinity

    const findPiles = (least: number, firstSlot: number): void => {
        const old = new Map<number, number[]>()
        for (const slot of session.active) {
            if (slot < firstSlot || frame.time - arrivedAt[slot]! < oldAge) continue
            const id = machine.memory.archetypeIds[slot]!
            if (!old.has(id)) old.set(id, [])
            old.get(id)!.push(slot)
        }
        for (const [id, slots] of old) {
            const { name, hasInput } = machine.archetypes[id]!
            const seconds = new Set(slots.map((slot) => Math.floor(arrivedAt[slot]!)))
            // Notes that outlast a play are reported as `never-judged` instead.
            if (hasInput && session.mode === 'play' && slots[0]! < entityCount) continue
            if (slots.length < least || seconds.size < leastArrivals) continue
            if (reporter.isRepeat('entity-pile-up', id)) continue
            const oldest = slots[0]!
            const message = `${slots.length} entities have been active for over ${oldAge} s, the oldest since ${arrivedAt[oldest]!.toFixed(1)} s; they keep arriving and do not despawn`
            const entity = oldest < entityCount ? oldest : undefined
            const site = { archetype: name, entity, time: frame.time }
            reporter.warn('entity-pile-up', id, site, message)
        }
    }

    return {
        frame() {
            // After a jump in time, every entity counts as new.
            frameCount += frame.skipped ? 2 : 1
            for (const slot of session.active) {
                if (lastSeen[slot] !== frameCount - 1) arrivedAt[slot] = frame.time
                lastSeen[slot] = frameCount
            }
            if (Math.abs(frame.time - lastChecked) < 1) return
            lastChecked = frame.time
            if (session.active.length >= pileSizes.whileRunning)
                findPiles(pileSizes.whileRunning, entityCount)
        },
        finish: () => findPiles(pileSizes.atEnd, 0),
    }
}
