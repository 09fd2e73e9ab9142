import * as j from 'judgeline/script'

// An engine such as an author would write: one lane, and notes to tap at 1 s and 2 s.

const Skin = j.skin({ note: j.StandardSprite.NoteHeadCyan, line: j.StandardSprite.JudgmentLine })
const Effects = j.effects({ hit: j.StandardEffect.Perfect })
const bar = (y: number): j.Rect => j.Rect.fromCenter(new j.Vec2(0, y), new j.Vec2(0.8, 0.2))

class Stage extends j.PlayArchetype {
    override updateParallel(): void {
        Skin.line.draw(bar(-0.6), 0)
    }
}

class Note extends j.PlayArchetype {
    static override isScored = true
    beat = j.StandardImport.Beat
    time = j.entityData()
    framesSeen = j.entityMemory()

    override preprocess(): void {
        this.time = j.beatToTime(this.beat)
    }
    override spawnOrder(): number {
        return this.time
    }
    override shouldSpawn(): boolean {
        return j.time() >= this.time - 1
    }
    override touch(): void {
        for (const { started, startTime } of j.touches()) {
            if (!started || Math.abs(startTime - this.time) > 0.05) continue
            this.result.update({ judgment: j.Judgment.Perfect, accuracy: startTime - this.time })
            Effects.hit.play()
            this.despawn = true
        }
    }
    override updateParallel(): void {
        this.framesSeen++
        if (j.time() > this.time + 0.1) this.despawn = true
        Skin.note.draw(bar(this.time - j.time() - 0.6), 1)
    }
}

const notes = [2, 4].map((beat) => Note.entity({ beat }))
const data = j.fromEntities([Stage.entity(), j.bpmChange(0, 120), ...notes])
const play = { archetypes: [Stage, Note] }
const engine = j.defineEngine({ name: 'one-lane', skin: Skin, effects: Effects, play })

export default j.defineProject({ engine, levels: [{ name: 'two-notes', data }] })
