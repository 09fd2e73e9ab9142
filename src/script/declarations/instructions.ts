import { InstructionIconName, Text } from '@sonolus/core'
import type { Vec2 } from '../math/vec2.ts'
import { runningIn, type Scope, tutorialOnly } from '../scope.ts'
import { type CustomName, declareGroup, Member, undeclared } from './group.ts'

export const StandardInstruction = {
    Tap: Text.Tap,
    TapHold: Text.TapHold,
    TapRelease: Text.TapRelease,
    TapFlick: Text.TapFlick,
    TapSlide: Text.TapSlide,
    Hold: Text.Hold,
    HoldSlide: Text.HoldSlide,
    HoldFollow: Text.HoldFollow,
    Release: Text.Release,
    Flick: Text.Flick,
    Slide: Text.Slide,
    SlideFlick: Text.SlideFlick,
} as const
type StandardInstruction = (typeof StandardInstruction)[keyof typeof StandardInstruction]

export const StandardInstructionIcon = InstructionIconName

const scopeOf = (member: Member, what: 'instructions' | 'instructionIcons'): Scope => {
    const scope = runningIn(member.name, tutorialOnly)
    if (scope.engine.tutorial?.[what] !== member.group) throw undeclared(member.name, what)
    return scope
}

const showText = ({ cells, machine }: Scope, id: number): void => {
    cells[machine.memory.blocks.instruction.base] = id
}

export class Instruction extends Member {
    /** It stays until another is shown, or `clearInstruction` is called. */
    show(): void {
        showText(scopeOf(this, 'instructions'), this.id)
    }
}

export const clearInstruction = (): void =>
    showText(runningIn('clearInstruction', tutorialOnly), -1)

export class InstructionIcon extends Member {
    /** Shows it for this frame, centred on `position`. `rotation` is in degrees. */
    paint({ x, y }: Vec2, size: number, rotation = 0, z = 0, a = 1): void {
        const { host } = scopeOf(this, 'instructionIcons').machine
        host.paint({ icon: this.id, x, y, size, rotation, z, alpha: a })
    }
}

/** An instruction in your own words. */
export const instruction = (text: string): CustomName<'instruction'> =>
    text as CustomName<'instruction'>

/** The name of an icon that is not among the standard ones. */
export const instructionIcon = (name: string): CustomName<'icon'> => name as CustomName<'icon'>

/** Declares the texts that a tutorial shows. */
export const instructions = <K extends string>(
    names: Record<K, StandardInstruction | CustomName<'instruction'>>,
): Readonly<Record<K, Instruction>> =>
    declareGroup(names, (id, name, group) => new Instruction(id, name, group))

/** Declares the icons that a tutorial paints. */
export const instructionIcons = <K extends string>(
    names: Record<K, InstructionIconName | CustomName<'icon'>>,
): Readonly<Record<K, InstructionIcon>> =>
    declareGroup(names, (id, name, group) => new InstructionIcon(id, name, group))
