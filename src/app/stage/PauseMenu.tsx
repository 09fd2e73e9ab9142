import {
    Bug,
    Keyboard,
    LogOut,
    Maximize,
    Minimize,
    Play,
    Repeat,
    RotateCcw,
    SlidersHorizontal,
} from 'lucide-preact'
import type { VNode } from 'preact'
import { modesOf, type LevelEntry } from '../../content/catalog.ts'
import { formatClock, words } from '../../content/text.ts'
import type { LevelPlayer } from '../../player/player.ts'
import { enterFullScreen, leaveFullScreen } from '../full-screen.ts'
import { leave, replace } from '../navigation.ts'
import { useRestartKey } from '../results/useRestartKey.ts'
import type { StageRoute } from '../routes.ts'
import { settings } from '../settings/settings.ts'
import { Button } from '../ui/Button.tsx'
import { Dialog } from '../ui/Dialog.tsx'
import { Warnings } from '../ui/states.tsx'
import { useGamepadButtons } from '../keys/useGamepadButtons.ts'

/** Practice starts this many seconds before the moment of the pause. */
const runUpSeconds = 5

type Props = { route: StageRoute; entry: LevelEntry; player: LevelPlayer; onClose: () => void }

export const PauseMenu = ({ route, entry, player, onClose }: Props): VNode => {
    const { level, mode } = route
    const isTimed = mode === 'play' || mode === 'watch'
    const from = Math.max(0, Math.floor(player.time - runUpSeconds))
    // The dialog holds the focus until it has closed.
    const thenDo = (action: () => unknown) => (): void => {
        onClose()
        setTimeout(action)
    }
    const resume = thenDo(() => player.state === 'ended' || player.play())
    // A failed restart arrives as a fault event.
    const restart = thenDo(() => player.restart().catch(() => {}))
    useRestartKey(isTimed ? restart : () => {})
    useGamepadButtons((code) => code === 'Gamepad0' && resume())
    const isFull = !!document.fullscreenElement
    const toggleFullScreen = async (): Promise<void> => {
        await (isFull ? leaveFullScreen() : enterFullScreen())
        resume()
    }
    // An engine is told of debug mode as it is prepared, so the level opens again.
    const toggleDebug = (): void => {
        settings.debug.set(!settings.debug.value)
        replace({
            ...route,
            from: isTimed && player.time > 0 ? +player.time.toFixed(2) : route.from,
        })
    }

    return (
        <Dialog title={mode === 'preview' ? 'Preview' : 'Paused'} onCancel={resume}>
            <p class="muted clip">
                {words(entry.title)}
                {isTimed && ` · ${formatClock(player.time)}`}
            </p>
            <div class="menu">
                <Button label="Resume" icon={Play} look="primary" onClick={resume} autofocus />
                {isTimed && <Button label="Restart" icon={RotateCcw} onClick={restart} />}
                {isTimed && from > 0 && modesOf(entry.engine).includes('play') && (
                    <Button
                        label={`Practise ${formatClock(from)}`}
                        icon={Repeat}
                        onClick={() => replace({ page: 'stage', level, mode: 'play', from })}
                    />
                )}
                <Button
                    label="Options"
                    icon={SlidersHorizontal}
                    onClick={() => replace({ page: 'options', level })}
                />
                {mode === 'play' && (
                    <Button
                        label="Keys"
                        icon={Keyboard}
                        onClick={() => replace({ page: 'keys', level })}
                    />
                )}
                {document.fullscreenEnabled && (
                    <Button
                        label={isFull ? 'Windowed' : 'Full screen'}
                        icon={isFull ? Minimize : Maximize}
                        onClick={toggleFullScreen}
                    />
                )}
                <Button
                    label="Debug"
                    icon={Bug}
                    pressed={settings.debug.value}
                    onClick={toggleDebug}
                />
                <Button
                    label="Quit"
                    icon={LogOut}
                    onClick={() => leave({ page: 'level', level })}
                />
            </div>
            <Warnings messages={player.warnings} />
        </Dialog>
    )
}
