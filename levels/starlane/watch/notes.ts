import {
    beatToTime,
    entityData,
    entityMemory,
    EntityRef,
    imported,
    isReplay,
    isSkip,
    Judgment,
    ParticleHandle,
    scaledTime,
    StandardImport,
    time,
    timeToScaledTime,
    WatchArchetype,
} from 'judgeline/script'
import {
    drawBarLine,
    drawChordLine,
    drawHold,
    drawNote,
    HoldState,
    spawnBurst,
    spawnHoldSparks,
} from '../shared/draw.ts'
import { Kind, styleOf } from '../shared/kinds.ts'
import { nearDepth } from '../shared/layout.ts'
import { Effects, Options } from '../shared/resources.ts'
import { judgmentWindow, mirrored, noteLife, travelTime } from '../shared/rules.ts'

// Watch mode can seek, so each entity works out all its times in `preprocess`, and what it draws
// depends on the time alone. Spawn and despawn times are in scaled time.

abstract class Scrolling extends WatchArchetype {
    beat = StandardImport.Beat
    targetScaledTime = entityData()

    get depth(): number {
        return (this.targetScaledTime - scaledTime()) / travelTime()
    }

    override preprocess(): void {
        this.targetScaledTime = timeToScaledTime(beatToTime(this.beat))
    }

    override spawnTime(): number {
        return this.targetScaledTime - travelTime()
    }
}

export class WatchBarLine extends Scrolling {
    static override name = 'BarLine'

    override despawnTime(): number {
        return this.targetScaledTime - nearDepth * travelTime()
    }

    override updateParallel(): void {
        drawBarLine(this.depth)
    }
}

class WatchNote extends Scrolling {
    static override isScored = true

    lane = imported()
    partner = imported(EntityRef.to(() => WatchNote))
    // A replay fills these in.
    judgment = StandardImport.Judgment
    accuracy = StandardImport.Accuracy
    endTime = imported()

    override preprocess(): void {
        super.preprocess()
        const targetTime = beatToTime(this.beat)
        if (!isReplay()) this.judgment = Judgment.Perfect
        // A replay that stopped early has no end time for the notes that it never reached.
        this.endTime ||= targetTime + (isReplay() ? judgmentWindow().good.end : 0)
        this.lane = mirrored(this.lane)
        this.life.update(noteLife)

        const { bucket, sounds } = styleOf(this.key)
        this.result.targetTime = targetTime
        if (this.judgment === Judgment.Miss) return
        this.result.update({ bucket, bucketValue: this.accuracy * 1000 })
        if (Options.hasSounds) sounds[this.judgment]?.schedule(this.endTime)
    }

    override despawnTime(): number {
        return timeToScaledTime(this.endTime)
    }

    override updateParallel(): void {
        drawNote(this.key, this.lane, this.depth)
        if (Options.hasChordLines && this.partner.archetypeMatches({ orDerived: true })) {
            const partner = this.partner.get()
            if (time() < partner.endTime) drawChordLine(this.lane, partner.lane, this.depth)
        }
    }

    override terminate(): void {
        if (Options.hasParticles && !isSkip() && this.judgment !== Judgment.Miss)
            spawnBurst(this.key, this.lane)
    }
}

export const WatchTap = WatchNote.derive('Tap', true, Kind.Tap)
export const WatchFlick = WatchNote.derive('Flick', true, Kind.Flick)
export const WatchHoldHead = WatchNote.derive('HoldHead', true, Kind.HoldHead)

export class WatchHoldTail extends WatchNote {
    static override name = 'HoldTail'
    static override key = Kind.HoldTail
    static override callbackOrder = { preprocess: 1 }

    head = imported(EntityRef.to(() => WatchHoldHead))
    heldUntil = imported()
    sparks = entityMemory(ParticleHandle)

    get state(): number {
        if (time() < this.head.get().endTime) return HoldState.Waiting
        return time() < this.heldUntil ? HoldState.Held : HoldState.Dropped
    }

    override preprocess(): void {
        super.preprocess()
        if (!isReplay()) this.heldUntil = this.endTime
        const heldFrom = this.head.get().endTime
        if (Options.hasSounds && heldFrom < this.heldUntil)
            Effects.hold.scheduleLoop(heldFrom).stop(this.heldUntil)
    }

    override spawnTime(): number {
        return this.head.get().spawnTime()
    }

    override updateParallel(): void {
        const { state } = this
        drawHold(this.lane, this.head.get().depth, this.depth, state)
        // A seek ends every particle effect, so the sparks must then be spawned again.
        if (isSkip() || state !== HoldState.Held) this.stopSparks()
        if (state === HoldState.Held && Options.hasParticles && this.sparks.id === 0)
            this.sparks = spawnHoldSparks(this.lane)
    }

    override terminate(): void {
        super.terminate()
        this.stopSparks()
    }

    stopSparks(): void {
        this.sparks.destroy()
        this.sparks.id = 0
    }
}
