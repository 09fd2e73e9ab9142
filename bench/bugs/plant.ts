import type { Level } from '../../src/content/level.ts'
import { catchFault, EngineFault } from '../../src/runtime/fault.ts'
import { seededRandom } from '../../src/runtime/random.ts'
import { kinds, type Kind, type Shuffle, type Subject } from './kinds.ts'
import { playerOf, Runs } from './runs.ts'

/** `shows` names the first way in which it was seen to behave unlike the sound engine. */
export type Planted = { says: string; shows: string; level: Level }

/** Each kind has its own sequence, so that asking for one kind gives the bugs of a whole run. */
const shuffleFor = (kind: Kind, seed: number): Shuffle => {
    const random = seededRandom(seed * 1000 + Object.keys(kinds).indexOf(kind))
    return (items) =>
        items
            .map((item) => ({ item, rank: random() }))
            .sort((a, b) => a.rank - b.rank)
            .map(({ item }) => item)
}

/** Gives a function that plants the bugs of a kind: each mistake once, at a site where it shows. */
export const planterFor = async (
    subject: Subject,
): Promise<(kind: Kind, seed: number) => AsyncGenerator<Planted>> => {
    const player = await playerOf(subject.level)
    const sound = new Runs(subject.level, player)
    return async function* (kind, seed) {
        const shuffle = shuffleFor(kind, seed)
        for (const sites of shuffle(subject.slips(kind, shuffle))) {
            for (const { says, trigger, plant } of sites) {
                const level = await plant()
                const difference = await catchFault(() =>
                    new Runs(level, player).differenceFrom(sound, kinds[kind], trigger),
                )
                if (!difference) continue
                const shows = difference instanceof EngineFault ? 'a fault' : difference
                yield { says, shows, level }
                break
            }
        }
    }
}
