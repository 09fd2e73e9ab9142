import { words } from '../../content/text.ts'
import type { TutorialSession } from '../../runtime/session.ts'
import { startTutorial } from '../../runtime/modes/tutorial.ts'
import { element, hudButton, setText } from '../dom/elements.ts'
import { cutIntoSteps } from '../frames.ts'
import { type ModeDriver, type ModeHost, runKey, togglePlay } from './mode.ts'

export const createTutorialMode = (host: ModeHost): ModeDriver<TutorialSession> => {
    const { player } = host
    let session: TutorialSession
    /** One goes into each step, so that quick presses all count. */
    let navigations: (-1 | 1)[] = []

    const navigate = (direction: -1 | 1): void => {
        navigations.push(direction)
        player.play()
    }
    const previous = hudButton('previous', 'Previous', () => navigate(-1))
    const next = hudButton('next', 'Next', () => navigate(1))
    const spoken = element('p', 'unseen', { role: 'status' })
    host.shell.controls.append(previous.button, next.button, spoken)

    const keys = {
        ArrowLeft: () => navigate(-1),
        ArrowRight: () => navigate(1),
        Space: () => togglePlay(player),
    }
    const step = (time: number): boolean => host.show(session.step(time, navigations.shift()))

    return {
        rate: 1,
        canRefit: true,
        needsCountdown: false,
        prepare: startTutorial,
        load(prepared) {
            session = prepared
            navigations = []
        },
        jump: () => step(0),
        advance: (time) => cutIntoSteps(session.frame.time, time, step),
        overlay: () => ({}),
        layout(stage) {
            previous.layout(session.hud.previous, stage)
            next.layout(session.hud.next, stage)
        },
        refresh() {
            const text = session.data.instruction.texts.find(
                ({ id }) => id === session.frame.instruction,
            )
            setText(spoken, text ? words(text.name) : '')
        },
        press: (code) => runKey(keys, code),
    }
}
