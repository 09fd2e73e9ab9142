import { words } from '../../content/text.ts'
import { gradeNames } from '../../runtime/scoring/result.ts'
import type { LevelPlayer } from '../types.ts'
import { element, textButton } from './elements.ts'
import type { Shell } from './shell.ts'

const heading = (text: string): HTMLElement => element('p', 'heading', {}, text)

export const errorCard = (message: string): HTMLElement[] => [
    heading('This level cannot be played'),
    element('p', 'detail', { role: 'alert' }, message),
]

export const loadingCard = (): HTMLElement[] => [
    element('p', 'detail', { role: 'status' }, 'Loading…'),
]

const resultCard = ({ session }: LevelPlayer): HTMLElement[] => {
    if (session.mode !== 'play') return []
    const { grade, arcadeScore, perfect, great, good, miss } = session.result()
    const counts = `Perfect ${perfect} · Great ${great} · Good ${good} · Miss ${miss}`
    return [
        heading(`${gradeNames[grade]} · ${arcadeScore.toLocaleString('en')}`),
        element('p', 'detail', {}, counts),
    ]
}

const cardFor = (player: LevelPlayer, isBare: boolean): HTMLElement[] => {
    const { mode, level } = player.session
    const play = (text: string): HTMLElement => textButton('primary', text, () => player.play())
    if (player.state === 'blocked') return [play('Tap to start')]
    // Watch has its transport, and a preview never runs.
    if (isBare || mode === 'watch' || mode === 'preview') return []
    if (player.state === 'ready') return [heading(words(level.title)), play('Play')]
    if (player.state === 'ended') return [...resultCard(player), play('Play again')]
    if (player.state !== 'paused') return []
    const restart = textButton('secondary', 'Restart', () => void player.restart())
    return [heading('Paused'), play('Resume'), restart]
}

/** Covers the stage with what a stopped player offers. A bare one only ever asks for a tap. */
export const showCards = (player: LevelPlayer, shell: Shell, isBare: boolean): void => {
    const update = (): void => shell.setCard(cardFor(player, isBare))
    player.on('state', update)
    if (!isBare) player.on('fault', ({ message }) => shell.setCard(errorCard(message)))
    update()
}
