import { clamp, type ParticleHandle, time, unlerpClamped } from 'judgeline/script'
import { Kind, styleOf } from './kinds.ts'
import { Layer, flatQuad, nearDepth, uprightSquare, zOf } from './layout.ts'
import { laneCount, Particles, Skin } from './resources.ts'

/** Half a note's extent in depth. */
const thickness = 0.016

const isInSight = (depth: number): boolean => depth > nearDepth && depth < 1

const fadeIn = (depth: number): number => unlerpClamped(1, 0.85, depth)

export const drawStage = (): void => {
    for (let lane = 0; lane < laneCount; lane++) {
        Skin.lane.draw(flatQuad(lane, lane + 1, nearDepth, 1.15), zOf(Layer.Lane, lane))
        const slot = flatQuad(lane + 0.02, lane + 0.98, -thickness, thickness)
        Skin.slot.draw(slot, zOf(Layer.Slot, lane))
    }
    Skin.leftRail.draw(flatQuad(-0.05, 0, nearDepth, 1.15), zOf(Layer.Rail))
    Skin.rightRail.draw(flatQuad(laneCount, laneCount + 0.05, nearDepth, 1.15), zOf(Layer.Rail, 1))
    Skin.judgmentLine.draw(flatQuad(0, laneCount, -thickness, thickness), zOf(Layer.JudgmentLine))
}

/** Lights a lane that was last pressed `age` seconds ago. Other skins lack this sprite. */
export const drawBeam = (lane: number, age: number): void => {
    const alpha = 0.6 * unlerpClamped(0.18, 0, age)
    if (alpha > 0 && Skin.beam.isAvailable)
        Skin.beam.draw(flatQuad(lane, lane + 1, 0, 0.6), zOf(Layer.Beam, lane), alpha)
}

export const drawBarLine = (depth: number): void => {
    if (!isInSight(depth)) return
    const line = flatQuad(0, laneCount, depth - 0.003, depth + 0.003)
    Skin.barLine.draw(line, zOf(Layer.BarLine, 0, depth), 0.3 * fadeIn(depth))
}

export const drawChordLine = (lane: number, otherLane: number, depth: number): void => {
    if (!isInSight(depth)) return
    const left = Math.min(lane, otherLane) + 0.5
    const right = Math.max(lane, otherLane) + 0.5
    const line = flatQuad(left, right, depth - 0.003, depth + 0.003)
    Skin.chordLine.draw(line, zOf(Layer.ChordLine, left, depth), 0.7 * fadeIn(depth))
}

export const drawNote = (kind: number, lane: number, depth: number, alpha = 1): void => {
    if (!isInSight(depth)) return
    const body = flatQuad(lane + 0.03, lane + 0.97, depth - thickness, depth + thickness)
    styleOf(kind).sprite.draw(body, zOf(Layer.Note, lane, depth), alpha * fadeIn(depth))

    if (kind !== Kind.Flick) return
    const arrow = uprightSquare(lane, depth, 0.62, 0.34 + 0.03 * Math.sin(time() * 12))
    Skin.flickArrow.draw(arrow, zOf(Layer.Arrow, lane, depth), alpha * fadeIn(depth))
}

export const HoldState = { Waiting: 0, Held: 1, Dropped: 2 } as const

/** Draws a hold's body and tail, and its head while held. Before that, the head draws itself. */
export const drawHold = (lane: number, head: number, tail: number, state: number): void => {
    const isHeld = state === HoldState.Held
    const alpha = state === HoldState.Dropped ? 0.3 : 1
    const near = clamp(head, isHeld ? 0 : nearDepth, 1)
    const far = Math.min(tail, 1)
    if (near < far) {
        const glow = isHeld ? 0.9 + 0.1 * Math.sin(time() * 24) : 0.7
        const body = flatQuad(lane + 0.03, lane + 0.97, near, far)
        Skin.holdBody.draw(body, zOf(Layer.HoldBody, lane, far), alpha * glow * fadeIn(near))
    }
    // The head is hidden just before the tail arrives, since the two would share a z.
    if (isHeld && tail > near + 0.001) drawNote(Kind.HoldHead, lane, near)
    drawNote(Kind.HoldTail, lane, tail, alpha)
}

export const spawnBurst = (kind: number, lane: number): void =>
    void styleOf(kind).particle.spawn(uprightSquare(lane, 0, 1), 0.45)

export const spawnHoldSparks = (lane: number): ParticleHandle =>
    Particles.holding.spawn(uprightSquare(lane, 0, 1), 0.6, true)
