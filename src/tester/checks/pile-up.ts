import type { CreateCheck } from './check.ts'

/** Seconds alive after which an entity may have been forgotten. */
const oldAge = 10
/** A crowd that arrived in fewer different seconds than this is scenery, not a leak. */
const leastArrivals = 10
/** Old entities of one archetype that make a pile: when the run is over, and while it goes on. */
const pile = { atEnd: 30, meanwhile: 300 }

/**
 * `entity-pile-up`: entities of one archetype that keep arriving and do not leave. The level's own
 * may wait long on a slow stage, so only those still there at the end count against it.
 */
export const checkPileUp: CreateCheck = (session, reporter) => {
    if (session.mode !== 'play' && session.mode !== 'watch') return undefined
    const { machine, frame } = session
    const { slotLimit, entityCount } = machine.memory
    const arrivedAt = new Float32Array(slotLimit)
    const lastSeen = new Int32Array(slotLimit)
    let frameCount = 1
    let lastLook = -Infinity

    const look = (least: number, firstSlot: number): void => {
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
            // Notes that stay in a play are `never-judged`.
            if (hasInput && session.mode === 'play' && slots[0]! < entityCount) continue
            if (slots.length < least || seconds.size < leastArrivals) continue
            if (reporter.isRepeat('entity-pile-up', id)) continue
            const oldest = slots[0]!
            const message = `${slots.length} entities have been active for over ${oldAge} s, the oldest since ${arrivedAt[oldest]!.toFixed(1)} s; they keep arriving and do not despawn`
            const entity = oldest < entityCount ? oldest : undefined
            reporter.warn(
                'entity-pile-up',
                id,
                { archetype: name, entity, time: frame.time },
                message,
            )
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
            if (Math.abs(frame.time - lastLook) < 1) return
            lastLook = frame.time
            if (session.active.length >= pile.meanwhile) look(pile.meanwhile, entityCount)
        },
        finish: () => look(pile.atEnd, 0),
    }
}
