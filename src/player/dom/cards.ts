import { words } from '../../content/text.ts'
import { gradeNames } from '../../runtime/scoring/result.ts'
import type { Session } from '../../runtime/session.ts'
import type { Command, PlayerContext } from '../context.ts'
import { element, textButton } from './elements.ts'

const heading = (text: string): HTMLElement => element('p', 'heading', {}, text)

export const errorCard = (message: string): HTMLElement[] => [
    heading('This level cannot be played'),
    element('p', 'detail', { role: 'alert' }, message),
]

export const loadingCard = (): HTMLElement[] => [
    element('p', 'detail', { role: 'status' }, 'Loading…'),
]

const resultCard = (session: Session): HTMLElement[] => {
    if (session.mode !== 'play') return []
    const { grade, arcadeScore, perfect, great, good, miss } = session.result()
    const counts = `Perfect ${perfect} · Great ${great} · Good ${good} · Miss ${miss}`
    return [
        heading(`${gradeNames[grade]} · ${arcadeScore.toLocaleString('en')}`),
        element('p', 'detail', {}, counts),
    ]
}

/** What covers the stage of a stopped player. A bare player only ever asks for a tap. */
export const cardFor = (
    { state, options, send }: PlayerContext,
    session: Session,
    isPractice: boolean,
): HTMLElement[] => {
    const button = (text: string, command: Command): HTMLElement =>
        textButton(command === 'play' ? 'primary' : 'secondary', text, () => send(command))
    if (state === 'blocked') return [button('Tap to start', 'play')]
    // Watch mode has its own toolbar, and a preview never runs.
    if (options.bare || session.mode === 'watch' || session.mode === 'preview') return []
    if (state === 'ready') return [heading(words(session.level.title)), button('Play', 'play')]
    if (state !== 'ended' && state !== 'paused') return []
    const card =
        state === 'ended'
            ? [...resultCard(session), button('Play again', 'play')]
            : [heading('Paused'), button('Resume', 'play'), button('Restart', 'restart')]
    return isPractice ? [...card, button('Whole level', 'restartFromStart')] : card
}
