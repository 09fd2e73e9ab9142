import { isReplay, placeDefaultHud, time, WatchArchetype } from 'judgeline/script'
import { drawBeam, drawStage } from '../shared/draw.ts'
import { laneCount, Streams } from '../shared/resources.ts'
import { setUpScoring } from '../shared/rules.ts'

export class WatchStage extends WatchArchetype {
    static override name = 'Stage'

    override preprocess(): void {
        setUpScoring()
        placeDefaultHud()
    }

    override spawnTime(): number {
        return -Infinity
    }

    override despawnTime(): number {
        return Infinity
    }

    override updateParallel(): void {
        drawStage()
        if (!isReplay()) return
        for (let lane = 0; lane < laneCount; lane++) {
            const stream = Streams.isPressed.at(lane)
            const changedAt = stream.previousKeyInclusive(time())
            if (stream.has(changedAt))
                drawBeam(lane, stream.get(changedAt) ? 0 : time() - changedAt)
        }
    }
}
