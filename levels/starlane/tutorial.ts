import {
    clearInstruction,
    easings,
    instructionIcons,
    instructions,
    Judgment,
    levelMemory,
    navigationDirection,
    ParticleHandle,
    placeDefaultHud,
    StandardInstruction,
    StandardInstructionIcon,
    time,
    type TutorialMode,
    unlerp,
    unlerpClamped,
    Vec2,
} from 'judgeline/script'
import { drawBeam, drawHold, drawNote, drawStage, HoldState } from './shared/draw.ts'
import { spawnBurst, spawnHoldSparks } from './shared/draw.ts'
import { Kind, styleOf } from './shared/kinds.ts'
import { lineY, xOf } from './shared/layout.ts'

const Instructions = instructions({
    tap: StandardInstruction.Tap,
    hold: StandardInstruction.TapHold,
    flick: StandardInstruction.TapFlick,
})

const Icons = instructionIcons({ hand: StandardInstructionIcon.Hand })

/** In each lesson a note comes down, and a hand plays it and stays for `hold` seconds. */
const lessons = [
    { kind: Kind.Tap, lane: 1, hold: 0.12, instruction: Instructions.tap },
    { kind: Kind.HoldHead, lane: 2, hold: 1.3, instruction: Instructions.hold },
    { kind: Kind.Flick, lane: 2, hold: 0.2, instruction: Instructions.flick },
] as const

const travelTime = 2
const restTime = 1.2

const State = levelMemory({
    lesson: Number,
    hitTime: Number,
    isPressed: Boolean,
    isReleased: Boolean,
    sparks: ParticleHandle,
})

const startLesson = (lesson: number): void => {
    State.sparks.destroy()
    State.lesson = (lesson + lessons.length) % lessons.length
    State.hitTime = time() + travelTime
    State.isPressed = State.isReleased = false
}

const showHit = (kind: number, lane: number): void => {
    styleOf(kind).sounds[Judgment.Perfect]?.play()
    spawnBurst(kind, lane)
}

const hand = Vec2.zero()

/** `age` is the seconds since the note met the line, and is negative before. */
const paintHand = ({ kind, lane, hold }: (typeof lessons)[number], age: number): void => {
    const raised = 1 - easings.inCubic(unlerp(-0.5, 0, age)) + unlerpClamped(hold, hold + 0.3, age)
    const swipe = kind === Kind.Flick ? 0.5 * easings.outCubic(unlerp(0, 0.35, age)) : 0
    const alpha = unlerpClamped(-1.1, -0.8, age) * unlerpClamped(hold + 0.6, hold + 0.3, age)
    hand.set(xOf(lane + 0.5) + 0.03 + 0.06 * raised, lineY - 0.14 - 0.06 * raised + swipe)
    if (alpha > 0) Icons.hand.paint(hand, 0.32 + 0.07 * raised, 0, 0, alpha)
}

export const tutorial: TutorialMode = {
    instructions: Instructions,
    instructionIcons: Icons,

    preprocess: () => {
        placeDefaultHud()
        startLesson(0)
    },

    navigate: () => startLesson(State.lesson + navigationDirection()),

    update: () => {
        const lesson = lessons[State.lesson]!
        const { kind, lane, hold, instruction } = lesson
        const age = time() - State.hitTime
        const isHold = kind === Kind.HoldHead

        drawStage()
        paintHand(lesson, age)
        if (age < hold + restTime / 2) instruction.show()
        else clearInstruction()
        if (age < 0) drawNote(kind, lane, -age / travelTime)
        else drawBeam(lane, age - hold)
        if (isHold && age < hold) {
            const state = age < 0 ? HoldState.Waiting : HoldState.Held
            drawHold(lane, -age / travelTime, (hold - age) / travelTime, state)
        }

        if (age >= 0 && !State.isPressed) {
            State.isPressed = true
            showHit(kind, lane)
            if (isHold) State.sparks = spawnHoldSparks(lane)
        }
        if (isHold && age >= hold && !State.isReleased) {
            State.isReleased = true
            showHit(Kind.HoldTail, lane)
            State.sparks.destroy()
        }
        if (age > hold + restTime) startLesson(State.lesson + 1)
    },
}
