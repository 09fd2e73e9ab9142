import type { Background, Mode, UiConfiguration } from '../../content/level.ts'
import { hudVisibilities } from '../modes/hud.ts'
import type { Machine } from '../machine.ts'
import { InputCell, LifeCell } from './cells.ts'
import { Register } from './memory.ts'
import type { Conditions } from '../session.ts'

const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
const defaultLife = 1000

export const backgroundCorners = ({ data }: Background, aspect: number): number[] => {
    const byWidth = aspect / data.aspectRatio
    const fitted = {
        width: byWidth,
        height: 1,
        contain: Math.min(byWidth, 1),
        cover: Math.max(byWidth, 1),
    }[data.fit]
    const x = fitted * data.aspectRatio * data.scaleX
    const y = fitted * data.scaleY
    return [-x, -y, -x, y, x, y, x, -y]
}

const environment = (mode: Mode, conditions: Conditions, isReplay: boolean): number[] => {
    const { debug, aspect, audioOffset, inputOffset, safeArea } = conditions
    const middle = {
        play: [audioOffset, inputOffset, 0],
        watch: [audioOffset, inputOffset, Number(isReplay)],
        preview: [],
        tutorial: [audioOffset],
    }[mode]
    const { left, right, bottom, top } = safeArea
    return [Number(debug), aspect, ...middle, left, right, bottom, top]
}

/** Gives the blocks the values that they hold before `preprocess`. */
export const setInitialValues = (
    machine: Machine,
    conditions: Conditions,
    ui: UiConfiguration,
    isReplay: boolean,
): void => {
    const { mode, level, memory, host } = machine
    const { blocks, cells, views, exported } = memory
    views.environment.set(environment(mode, conditions, isReplay))
    views.uiConfiguration.set(
        hudVisibilities[mode].flatMap((name) => [ui[name].scale, ui[name].alpha]),
    )
    views.rom.set(level.engine.rom)
    views.archetypeScore.fill(1)
    views.levelLife.fill(defaultLife, LifeCell.initial, LifeCell.maximum + 1)
    views.instruction.fill(-1)
    if (mode !== 'tutorial') views.options.set(conditions.options)
    host.frame.skinTransform.set(identity)
    host.frame.particleTransform.set(identity)
    host.frame.background.set(backgroundCorners(level.background, conditions.aspect))
    cells.fill(NaN, exported.base, exported.base + exported.size * memory.entityCount)
    memory.ints[Register.stackPointer] = memory.ints[Register.framePointer] = blocks.temporary.size

    const { base, size } = blocks.entityInput
    const { bucket } = mode === 'play' ? InputCell.play : InputCell.watch
    for (let row = 0; size > 0 && row < memory.entityCount; row++)
        cells[base + row * size + bucket] = -1
}
