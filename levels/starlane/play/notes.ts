import {
    entityMemory,
    EntityRef,
    exported,
    Haptic,
    imported,
    inputOffset,
    Judgment,
    sharedMemory,
    time,
    type Touch,
    touches,
} from 'judgeline/script'
import { drawChordLine, drawNote, spawnBurst } from '../shared/draw.ts'
import { Kind, styleOf } from '../shared/kinds.ts'
import { Options } from '../shared/resources.ts'
import { judgmentWindow, mirrored, noteLife } from '../shared/rules.ts'
import { claim, isFreshPress } from './input.ts'
import { Scrolling } from './scrolling.ts'

export abstract class Note extends Scrolling {
    static override isScored = true

    lane = imported()
    /** Another note on the same beat, if there is one. */
    partner = imported(EntityRef.to(() => Note))
    /** Tells watch mode when the note left the stage. */
    endTime = exported()

    /** Whether a touch now would be too late. Touch times have the input offset subtracted. */
    get isOverdue(): boolean {
        return time() - inputOffset() > this.targetTime + judgmentWindow().good.end
    }

    override preprocess(): void {
        super.preprocess()
        this.lane = mirrored(this.lane)
        this.life.update(noteLife)
        // The result is a miss unless a touch replaces it.
        this.result.accuracy = judgmentWindow().good.end
    }

    override updateParallel(): void {
        if (this.isOverdue) this.despawn = true
        if (!this.despawn) this.draw()
    }

    override terminate(): void {
        this.endTime = time()
    }

    draw(): void {
        drawNote(this.key, this.lane, this.depth)
        if (Options.hasChordLines && this.partner.archetypeMatches({ orDerived: true })) {
            const partner = this.partner.get()
            if (!partner.isDespawned) drawChordLine(this.lane, partner.lane, this.depth)
        }
    }

    judgmentAt(hitTime: number): Judgment {
        return judgmentWindow().judge(hitTime, this.targetTime)
    }

    /** Takes the first press in this lane that is in time, and that no other note has taken. */
    takePress(): Touch | undefined {
        for (const touch of touches()) {
            if (!isFreshPress(touch, this.lane)) continue
            if (this.judgmentAt(touch.startTime) === Judgment.Miss) continue
            claim(touch, this.lane)
            return touch
        }
        return undefined
    }

    hit(hitTime: number): void {
        const { bucket, sounds } = styleOf(this.key)
        const judgment = this.judgmentAt(hitTime)
        const accuracy = hitTime - this.targetTime
        const haptic = Haptic.Light
        this.result.update({ judgment, accuracy, bucket, bucketValue: accuracy * 1000, haptic })
        if (Options.hasSounds) sounds[judgment]?.play()
        if (Options.hasParticles) spawnBurst(this.key, this.lane)
        this.despawn = true
    }
}

export class Tap extends Note {
    static override name = 'Tap'
    static override key = Kind.Tap

    override touch(): void {
        const touch = this.takePress()
        if (touch) this.hit(touch.startTime)
    }
}

export class HoldHead extends Note {
    static override name = 'HoldHead'
    static override key = Kind.HoldHead

    /** The finger that the tail must follow, or 0. */
    touchId = sharedMemory()

    override touch(): void {
        const touch = this.takePress()
        if (!touch) return
        this.touchId = touch.id
        this.hit(touch.startTime)
    }
}

/** A flick must move this far, in screen units and in any direction. */
const flickDistance = 0.07
/** The seconds that a finger may rest between landing and flicking. */
const flickTimeout = 0.25

/** A flick is judged once the finger has moved, by the time at which it landed. */
export class Flick extends Note {
    static override name = 'Flick'
    static override key = Kind.Flick

    touchId = entityMemory()
    landedAt = entityMemory()

    override get isOverdue(): boolean {
        const isAwaited =
            this.touchId !== 0 && time() - inputOffset() < this.landedAt + flickTimeout
        return super.isOverdue && !isAwaited
    }

    override touch(): void {
        const press = this.touchId === 0 ? this.takePress() : undefined
        if (press) {
            this.touchId = press.id
            this.landedAt = press.startTime
        }
        for (const touch of touches()) {
            if (touch.id !== this.touchId) continue
            if (touch.position.distanceTo(touch.startPosition) >= flickDistance)
                this.hit(this.landedAt)
            else if (touch.ended) this.touchId = 0
        }
    }
}
