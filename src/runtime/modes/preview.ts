import type { Level } from '../../content/level.ts'
import { callbacks } from '../callbacks.ts'
import { knownSlots } from './entities.ts'
import { callAll, prepare } from './prepare.ts'
import { finiteOrZero } from '../scoring/score.ts'
import type { PreviewSession, ScrollDirection, Setup } from '../session.ts'

const directions: ScrollDirection[] = ['leftToRight', 'topToBottom', 'rightToLeft', 'bottomToTop']

export const startPreview = async (level: Level, setup: Setup): Promise<PreviewSession> => {
    const base = await prepare('preview', level, setup)
    const { machine, frame } = base
    await callAll(machine, callbacks.render, knownSlots(machine), setup)
    frame.draws.count = machine.host.draws.count
    const [scroll = 0, size = 0] = machine.memory.views.canvas
    return {
        ...base,
        canvas: {
            direction: directions[scroll] ?? 'leftToRight',
            size: Math.max(0, finiteOrZero(size)),
        },
    }
}
