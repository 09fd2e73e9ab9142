import {
    entityMemory,
    EntityRef,
    exported,
    imported,
    inputOffset,
    Judgment,
    LoopHandle,
    ParticleHandle,
    time,
    touches,
} from 'judgeline/script'
import { drawHold, HoldState, spawnHoldSparks } from '../shared/draw.ts'
import { Kind } from '../shared/kinds.ts'
import { Effects, Options } from '../shared/resources.ts'
import { HoldHead, Note } from './notes.ts'

/** Holding on to the end is Perfect. Letting go sooner is judged by how much sooner. */
export class HoldTail extends Note {
    static override name = 'HoldTail'
    static override key = Kind.HoldTail
    // Tails run after heads, so a head that is hit in this frame already has its `touchId`.
    static override callbackOrder = { touch: 1 }

    head = imported(EntityRef.to(() => HoldHead))
    state = entityMemory()
    sparks = entityMemory(ParticleHandle)
    sound = entityMemory(LoopHandle)
    /** Tells watch mode how long the finger stayed. */
    heldUntil = exported()

    override spawnOrder(): number {
        return this.head.get().spawnOrder()
    }

    override shouldSpawn(): boolean {
        return this.head.get().shouldSpawn()
    }

    override touch(): void {
        const { touchId } = this.head.get()
        if (touchId !== 0 && this.state === HoldState.Waiting) this.grab()
        if (this.state !== HoldState.Held) return

        const lift = touches().find((touch) => touch.id === touchId && touch.ended)
        const heldTo = Math.min(lift?.time ?? time() - inputOffset(), this.targetTime)
        if (!lift && heldTo < this.targetTime) return
        this.letGo()
        if (this.judgmentAt(heldTo) !== Judgment.Miss) this.hit(heldTo)
    }

    override draw(): void {
        const head = this.head.get()
        if (this.state === HoldState.Waiting && head.isDespawned) this.state = HoldState.Dropped
        drawHold(this.lane, head.depth, this.depth, this.state)
    }

    grab(): void {
        this.state = HoldState.Held
        if (Options.hasSounds) this.sound = Effects.hold.loop()
        if (Options.hasParticles) this.sparks = spawnHoldSparks(this.lane)
    }

    letGo(): void {
        this.state = HoldState.Dropped
        this.heldUntil = time()
        this.sound.stop()
        this.sparks.destroy()
    }
}
