import { JudgelinePlayerElement } from './element.ts'

export type { KeyLayout } from '../input/key-layout.ts'
export { createPlayer } from './create-player.ts'
export type { Player, PlayerEventMap, PlayerOptions, PlayerResult } from './create-player.ts'
export type { Source } from './sources.ts'
export type { PlayerSettings, PlayerState } from './types.ts'
export { JudgelinePlayerElement }

if (globalThis.customElements && !customElements.get('judgeline-player')) {
    customElements.define('judgeline-player', JudgelinePlayerElement)
}
