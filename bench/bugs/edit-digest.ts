import type { Observer } from '../../src/driver/driver.ts'
import { curveStride, DrawCell, drawStride, particleStride } from '../../src/runtime/frame.ts'
import type { SoundCommand } from '../../src/runtime/frame.ts'
import { seededRandom } from '../../src/runtime/random.ts'
import { judgments } from '../../src/runtime/scoring/result.ts'
import type { Session } from '../../src/runtime/session.ts'

// A digest has one number for each kind of output in each frame. It shares no code with baselines.
// Each is a weighted sum, so that the order of a list does not count and rounding counts little.

const random = seededRandom(1)
const weights = Array.from({ length: 64 }, () => 1 + random())

/** Sprites have no depth, so the other cells of a matrix move nothing. */
const flatCells = (matrix: Float32Array): number[] =>
    [0, 1, 3, 4, 5, 7, 12, 13, 15].map((cell) => matrix[cell]!)

/** Keeps a value far off the screen, whose rounding is coarse, from drowning the rest. */
const squash = (value: number): number => {
    if (Math.abs(value) <= 4) return value
    if (!Number.isFinite(value)) return Number.isNaN(value) ? 101 : 103 * Math.sign(value)
    return Math.sign(value) * 4 * (1 + Math.log(Math.abs(value) / 4))
}

/** `id` is what the values belong to, so that they count otherwise under another. */
const mix = (id: number, values: ArrayLike<number>, from = 0, to = values.length): number => {
    let sum = 1
    for (let at = from; at < to; at++) sum += weights[(at - from) & 63]! * squash(values[at]!)
    // Without the curve, two things that move apart would cancel out.
    return (sum + Math.sin(sum) / 2) * (1 + ((Math.abs(squash(id)) * 0.754878) % 1))
}

const numbersOf = (record: object): number[] =>
    Object.values(record).flatMap((each) => (typeof each === 'string' ? each.length : Number(each)))

const sumOf = <T>(items: Iterable<T>, term: (item: T) => number): number => {
    let sum = 0
    for (const item of items) sum += term(item)
    return sum
}

const digestDraws = ({ frame: { draws } }: Session, put: (value: number) => void): void => {
    const { cells, curves } = draws
    const bits = new Int32Array(cells.buffer, cells.byteOffset, draws.count * drawStride)
    let [shapes, depths] = [0, 0]
    for (let at = 0; at < draws.count * drawStride; at += drawStride) {
        const sprite = cells[at + DrawCell.sprite]!
        const curve = (cells[at + DrawCell.curve]! - 1) * curveStride
        shapes += mix(sprite, cells, at + DrawCell.corners, at + DrawCell.z)
        shapes += mix(sprite, cells, at + DrawCell.alpha, at + DrawCell.alpha + 1)
        if (curve >= 0) shapes += mix(sprite, curves, curve, curve + curveStride)
        for (let z = at + DrawCell.z; z < at + DrawCell.alpha; z++)
            if (cells[z]) depths = (depths + Math.imul(bits[z]!, 2 * sprite + 1)) | 0
    }
    put(shapes)
    put(depths)
}

/** `loops` has the digest of each loop's start, so that its end counts as the end of that loop. */
const digestSound = (command: SoundCommand, now: number, loops: Map<number, number>): number => {
    const time = command.time ?? now
    if (command.type === 'stop') return mix(loops.get(command.loop) ?? 0, [time, -1])
    const digest = mix(command.clip, [time, Number(command.type === 'loop')])
    if (command.type === 'loop') loops.set(command.loop, digest)
    return digest
}

const digestFrame = (
    session: Session,
    loops: Map<number, number>,
    put: (value: number) => void,
): void => {
    const { frame } = session
    const { particles, standing } = frame
    let effects = 0
    for (let at = 0; at < particles.count * particleStride; at += particleStride)
        effects += mix(particles.cells[at + 1]!, particles.cells, at + 2, at + particleStride)
    digestDraws(session, put)
    put(effects)
    put(mix(0, flatCells(frame.skinTransform)) + mix(1, flatCells(frame.particleTransform)))
    put(mix(0, frame.background))
    put(sumOf(frame.sounds, (each) => digestSound(each, frame.time, loops)))
    put(
        sumOf(frame.judged, ({ index, judgment, accuracy, bucket, bucketValue, haptic }) =>
            mix(index, [judgments.indexOf(judgment), accuracy, bucket, bucketValue / 1000, haptic]),
        ),
    )
    put(standing.arcadeScore + standing.life * Math.PI + standing.combo * Math.E)
    put(sumOf([...frame.prints, ...frame.paints], (each) => mix(0, numbersOf(each))))
    put(frame.instruction)
}

const digestWhole = (session: Session, put: (value: number) => void): void => {
    for (const box of Object.values(session.hud)) put(mix(0, numbersOf(box)))
    if (session.mode === 'preview') put(mix(0, numbersOf(session.canvas)))
    if (session.mode === 'preview' || session.mode === 'tutorial') return
    for (const windows of session.bucketWindows) put(mix(0, Object.values(windows).flat()))
    if (session.mode === 'watch') return
    const { exports, streams } = session.recordedPlay()
    put(
        sumOf(exports, ([index, values]) =>
            mix(
                index,
                [...values.values()].map((x) => x + 1),
            ),
        ),
    )
    put(sumOf(streams, ([id, { keys, values }]) => mix(id, keys) + mix(id + 1, values)))
}

/** Passes the numbers of a run's digest to `put`, as they come. */
export const digesting = (put: (value: number) => void): Observer => {
    const loops = new Map<number, number>()
    return {
        afterFrame: (session) => digestFrame(session, loops, put),
        onEnd: (session) => digestWhole(session, put),
    }
}
