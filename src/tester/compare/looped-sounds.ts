import type { Stretch } from '../../driver/stretches.ts'
import type { Observation } from '../findings.ts'
import type { Sound } from './cues.ts'
import { seconds, Warnings } from './describe.ts'
import type { Pairing } from './pairing.ts'

/** Seconds between the times at which the two runs are listened to. */
const beat = 0.02

/** A loop that sounds alone for less than this many seconds, besides the slack, is not reported. */
const shortest = 0.1

/** For each clip, the loop that sounds at each beat. Loops of one clip are heard as one. */
const listen = (sounds: readonly Sound[], end: number): Map<string, Map<number, Sound>> => {
    const heard = new Map<string, Map<number, Sound>>()
    const reached = new Map<string, number>()
    for (const sound of sounds) {
        if (!sound.isLooped) continue
        const beats = heard.get(sound.name) ?? new Map<number, Sound>()
        heard.set(sound.name, beats)
        let at = Math.max(Math.ceil(sound.time / beat), reached.get(sound.name) ?? 0)
        for (; at * beat < Math.min(sound.until!, end); at++) beats.set(at, sound)
        reached.set(sound.name, at)
    }
    return heard
}

/** The stretches in which only the first of two runs has a clip, and the seconds that it has it. */
const alone = (
    pairing: Pairing,
    own: Map<number, Sound>,
    other: Map<number, Sound> | undefined,
) => {
    const stretches: (Stretch & { sound: Sound })[] = []
    let total = 0
    for (const [at, sound] of own) {
        const time = at * beat
        if (!pairing.counts(sound, time)) continue
        total += beat
        if (other?.has(at)) continue
        const last = stretches.at(-1)
        if (last && time - last.to < 1.5 * beat) last.to = time
        else stretches.push({ from: time, to: time, sound })
    }
    return {
        total,
        stretches: stretches.filter(
            ({ from, to }) => to - from >= shortest + pairing.slackAt(from),
        ),
    }
}

/** Reports `sound-mismatch` where a looped clip sounds in only one of two runs. */
export const compareLoopedSounds = (pairing: Pairing): Observation[] => {
    const { play, other, names } = pairing
    const heard = [play.trace, other].map(({ sounds }) => listen(sounds, play.trace.endTime))
    const warnings = new Warnings()
    for (const [side, clips] of heard.entries())
        for (const [name, beats] of clips) {
            const { stretches, total } = alone(pairing, beats, heard[1 - side]!.get(name))
            const length = stretches.reduce((sum, { from, to }) => sum + to - from, 0)
            const mayLetGo = pairing.isAutomatic && side === 1 && length < total / 2
            for (const { from, to, sound } of stretches) {
                // A play can be Perfect without holding on between the notes of a slide.
                if (mayLetGo && (sound.entity === undefined || pairing.notesOf(sound).length > 0))
                    continue
                const message = `clip "${name}" loops from ${seconds(from)} to ${seconds(to)} in ${names[side]}, but not in ${names[1 - side]}`
                const subject = `looped clip ${side === 0 ? 'missing' : 'extra'}`
                warnings.add('sound-mismatch', subject, { ...sound, time: from }, message)
            }
        }
    return warnings.list
}
