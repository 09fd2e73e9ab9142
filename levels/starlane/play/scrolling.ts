import {
    beatToTime,
    entityData,
    PlayArchetype,
    scaledTime,
    StandardImport,
    time,
    timeToScaledTime,
} from 'judgeline/script'
import { drawBarLine } from '../shared/draw.ts'
import { nearDepth } from '../shared/layout.ts'
import { judgmentWindow, travelTime } from '../shared/rules.ts'

/** Anything that comes down the stage and meets the judgment line on its beat. */
export abstract class Scrolling extends PlayArchetype {
    beat = StandardImport.Beat
    targetTime = entityData()
    /** Positions come from scaled time, which runs faster or slower with the time scale. */
    targetScaledTime = entityData()

    get depth(): number {
        return (this.targetScaledTime - scaledTime()) / travelTime()
    }

    override preprocess(): void {
        this.targetTime = beatToTime(this.beat)
        this.targetScaledTime = timeToScaledTime(this.targetTime)
    }

    override spawnOrder(): number {
        return this.targetTime
    }

    override shouldSpawn(): boolean {
        return this.depth < 1 || time() > this.targetTime + judgmentWindow().good.start
    }
}

export class BarLine extends Scrolling {
    static override name = 'BarLine'

    override updateParallel(): void {
        drawBarLine(this.depth)
        this.despawn = this.depth < nearDepth
    }
}
