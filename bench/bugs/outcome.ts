import { createHash } from 'node:crypto'
import type { Observer } from '../../src/driver/driver.ts'
import { drawCell } from '../../src/runtime/effects/read-draws.ts'
import { DrawCell, drawStride, ParticleCell, particleStride } from '../../src/runtime/frame.ts'
import type { DrawList, Frame } from '../../src/runtime/frame.ts'
import type { Session } from '../../src/runtime/session.ts'

/** Something that a player could notice of a run. */
export type Facet =
    | 'sprites'
    | 'particles'
    | 'sounds'
    | 'ties'
    | 'loopsLeft'
    | 'judgments'
    | 'laterIsHit'
    | 'score'
    | 'buckets'
    | 'hud'
    | 'canvas'

/** The values are deeply equal for equal runs. */
export type Outcome = Record<Facet, unknown>

/** Sprites that share a z are looked for in one of this many frames. */
const framesPerTieSearch = 10

const fourCorners = [0, 2, 4, 6]

const centreLiesIn = (draws: DrawList, inner: number, outer: number): boolean =>
    [DrawCell.corners, DrawCell.corners + 1].every((axis) => {
        const along = (draw: number): number[] =>
            fourCorners.map((corner) => drawCell(draws, draw, axis + corner))
        const centre = along(inner).reduce((sum, value) => sum + value) / 4
        return centre > Math.min(...along(outer)) && centre < Math.max(...along(outer))
    })

/** Writes down what a run shows and sounds. It shares no code with the tester's checks. */
export class Witness implements Observer {
    readonly #sprites = createHash('sha1')
    readonly #particles = createHash('sha1')
    readonly #sounds = createHash('sha1')
    readonly #ties = new Set<string>()
    readonly #soundLoops = new Set<number>()
    #frames = 0

    afterFrame({ frame }: Session): void {
        const { draws, particles, sounds } = frame
        for (let draw = 0; draw < draws.count; draw++) {
            const at = draw * drawStride
            this.#sprites.update(draws.cells.subarray(at, at + DrawCell.z))
            this.#sprites.update(draws.cells.subarray(at + DrawCell.alpha, at + DrawCell.origin))
        }
        this.#sprites.update(frame.skinTransform)
        this.#particles.update(particles.cells.subarray(0, particles.count * particleStride))
        for (const sound of sounds) {
            this.#sounds.update(JSON.stringify({ time: frame.time, ...sound }))
            if (sound.type === 'loop') this.#soundLoops.add(sound.loop)
            if (sound.type === 'stop') this.#soundLoops.delete(sound.loop)
        }
        if (this.#frames++ % framesPerTieSearch === 0) this.#findTies(frame)
    }

    /** `later` is the index of the later of two notes in one place. */
    outcome(session: Session, later: number): Outcome {
        const { particles } = session.frame
        const timed = 'notes' in session ? session : undefined
        const notes = timed?.notes ?? []
        const loopedEffects = Array.from({ length: particles.count }).filter(
            (_, place) => particles.cells[place * particleStride + ParticleCell.looped],
        )
        return {
            sprites: this.#sprites.digest('hex'),
            particles: this.#particles.digest('hex'),
            sounds: this.#sounds.digest('hex'),
            ties: this.#ties,
            loopsLeft: this.#soundLoops.size + loopedEffects.length,
            judgments: new Map(notes.map(({ index, judgment }) => [index, judgment])),
            laterIsHit: notes.some(({ index, judgment }) => index === later && judgment !== 'miss'),
            score: [timed?.result(), session.frame.standing.life],
            buckets: timed?.bucketWindows,
            hud: session.hud,
            canvas: session.mode === 'preview' ? session.canvas : undefined,
        }
    }

    #findTies({ draws }: Frame): void {
        const spriteOf = (draw: number): number => drawCell(draws, draw, DrawCell.sprite)
        const zOf = (draw: number): number => drawCell(draws, draw, DrawCell.z)
        for (let a = 0; a < draws.count; a++)
            for (let b = 0; b < draws.count; b++)
                if (zOf(a) === zOf(b) && spriteOf(a) !== spriteOf(b) && centreLiesIn(draws, a, b))
                    this.#ties.add(`${spriteOf(a)} ${spriteOf(b)}`)
    }
}
