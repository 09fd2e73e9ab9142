import type { Level } from '../../content/level.ts'
import { callbacks } from '../callbacks.ts'
import { FrameCycle } from './frame-cycle.ts'
import type { Frame } from '../frame.ts'
import { UpdateCell } from '../memory/cells.ts'
import { prepare } from './prepare.ts'
import type { Setup, TutorialSession } from '../session.ts'

export const startTutorial = async (level: Level, setup: Setup): Promise<TutorialSession> => {
    const base = await prepare('tutorial', level, setup)
    const { machine, frame } = base
    const { memory } = machine
    const cycle = new FrameCycle(machine)
    let isFresh = true

    const step = (time: number, navigation: -1 | 0 | 1 = 0): Frame => {
        // The direction takes the cell in which the other modes have the scaled time.
        cycle.begin(time, isFresh)[UpdateCell.navigation] = navigation
        isFresh = false
        if (navigation !== 0) machine.call(callbacks.navigate, memory.globalSlot)
        machine.call(callbacks.update, memory.globalSlot)
        frame.instruction = memory.cells[memory.blocks.instruction.base]!
        return cycle.end()
    }
    return { ...base, step }
}
