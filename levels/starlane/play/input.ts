import { arrayOf, levelMemory, type Touch } from 'judgeline/script'
import { laneAt } from '../shared/layout.ts'
import { laneCount } from '../shared/resources.ts'

/** Touch ids only grow, so a lane's touches are used up to the last id that a note claimed. */
const Input = levelMemory({ lastClaimed: arrayOf(Number, laneCount) })

export const isFreshPress = (touch: Touch, lane: number): boolean =>
    touch.started && laneAt(touch.position.x) === lane && touch.id > Input.lastClaimed[lane]!

/** Keeps one press from hitting two notes. Notes run in order of time, so the earlier wins. */
export const claim = (touch: Touch, lane: number): void => {
    Input.lastClaimed[lane] = touch.id
}
