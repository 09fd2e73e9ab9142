import { InstructionIconName, Text } from '@sonolus/core'
import type { Machine } from '../../runtime/machine.ts'
import type { Vec2 } from '../math/vec2.ts'
import { runningIn, tutorialOnly } from '../scope.ts'
import { type CustomName, declareGroup, Member, scopeOf } from './group.ts'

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

const tutorialOf = (member: Member, what: 'instructions' | 'instructionIcons'): Machine => {
    runningIn(member.name, tutorialOnly)
    return scopeOf(member, what).machine
}

const showText = ({ memory }: Machine, id: number): void => {
    memory.views.instruction[0] = id
}

export class Instruction extends Member {
    /** Shows the text until another is shown, or `clearInstruction` is called. */
    show(): void {
        showText(tutorialOf(this, 'instructions'), this.id)
    }
}

export const clearInstruction = (): void =>
    showText(runningIn('clearInstruction', tutorialOnly).machine, -1)

export class InstructionIcon extends Member {
    /** Shows the icon for this frame, centred on `position`. `rotation` is in degrees. */
    paint({ x, y }: Vec2, size: number, rotation = 0, z = 0, a = 1): void {
        const { host } = tutorialOf(this, 'instructionIcons')
        host.paint({ icon: this.id, x, y, size, rotation, z, alpha: a })
    }
}

/** Makes an instruction from your own words. */
export const instruction = (text: string): CustomName<'instruction'> =>
    text as CustomName<'instruction'>

/** Names an icon that is not among the standard ones. */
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
