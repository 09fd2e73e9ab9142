import {
    arrayOf,
    entityMemory,
    placeDefaultHud,
    PlayArchetype,
    time,
    touches,
} from 'judgeline/script'
import { drawBeam, drawStage } from '../shared/draw.ts'
import { laneAt } from '../shared/layout.ts'
import { Effects, laneCount, Options, Streams } from '../shared/resources.ts'
import { setUpScoring } from '../shared/rules.ts'
import { isFreshPress } from './input.ts'

const isTouched = (lane: number): boolean => {
    for (const touch of touches())
        if (!touch.ended && laneAt(touch.position.x) === lane) return true
    return false
}

export class Stage extends PlayArchetype {
    static override name = 'Stage'
    // The notes get each touch first, and the stage plays a sound for those that no note takes.
    static override callbackOrder = { touch: 1 }

    lanes = entityMemory(arrayOf({ isPressed: Boolean, pressedAt: Number }, laneCount))

    override preprocess(): void {
        setUpScoring()
        placeDefaultHud()
        for (const lane of this.lanes) lane.pressedAt = -Infinity
    }

    override spawnOrder(): number {
        return -Infinity
    }

    override touch(): void {
        for (const touch of touches())
            if (Options.hasSounds && isFreshPress(touch, laneAt(touch.position.x)))
                Effects.emptyLane.play()
    }

    override updateParallel(): void {
        drawStage()
        for (let index = 0; index < laneCount; index++) {
            const lane = this.lanes[index]!
            const isPressed = isTouched(index)
            if (isPressed !== lane.isPressed) Streams.isPressed.at(index).set(time(), isPressed)
            // The beam fades from the frame of the release, as it does in a replay.
            if (isPressed || lane.isPressed) lane.pressedAt = time()
            lane.isPressed = isPressed

            drawBeam(index, time() - lane.pressedAt)
        }
    }
}
