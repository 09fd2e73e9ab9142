import { Plus, RotateCcw, Trash2, X } from 'lucide-preact'
import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { LevelEntry } from '../../content/catalog.ts'
import { loadEngine } from '../../content/formats/engine.ts'
import type { Engine } from '../../content/level.ts'
import { words } from '../../content/text.ts'
import { keyLabel } from '../../input/key-layout.ts'
import type { LevelProps } from '../level/LevelGate.tsx'
import { layoutFor } from '../level/load.ts'
import { PlayButton } from '../level/PlayButton.tsx'
import { savedLayout, settings } from '../settings/settings.ts'
import { Button, IconButton } from '../ui/Button.tsx'
import { useConfirm } from '../ui/Dialog.tsx'
import { Dropdown, Slider } from '../ui/fields.tsx'
import { Page, Panel } from '../ui/Page.tsx'
import { LoadStatus } from '../ui/states.tsx'
import { notify } from '../ui/toasts.tsx'
import { useLoad } from '../ui/useLoad.ts'
import {
    bindCode,
    emptyLayout,
    laneKeys,
    removeRow,
    rowLayout,
    turnFlick,
    unbind,
    type RowRef,
} from './edit-layout.ts'
import { KeyPrompt } from './KeyPrompt.tsx'
import { KeyStage } from './KeyStage.tsx'

const directions = ['Right', 'Up right', 'Up', 'Up left', 'Left', 'Down left', 'Down', 'Down right']

const Editor = ({ entry, engine }: { entry: LevelEntry; engine: Engine }): VNode => {
    const saved = savedLayout(engine.name)
    const layout = layoutFor(engine) ?? emptyLayout
    const [binding, setBinding] = useState<RowRef>()
    const [confirmation, confirm] = useConfirm()
    const reset = (): void =>
        confirm({
            title: 'Reset the layout?',
            text: 'Your changes for this engine are discarded.',
            action: 'Reset',
            onConfirm: () => saved.set(undefined),
        })

    const row = (place: RowRef, codes: string[], extra?: ComponentChildren): VNode => {
        const name = `${place.list === 'keys' ? 'touch' : 'flick'} ${place.index + 1}`
        return (
            <li key={place.index}>
                <div class="row grow bindings">
                    {extra}
                    {codes.map((code) => (
                        <button
                            key={code}
                            type="button"
                            class="button"
                            aria-label={`Unbind ${keyLabel(code)}`}
                            onClick={() => saved.set(unbind(layout, code))}
                        >
                            {keyLabel(code)}
                            <X aria-hidden class="muted" />
                        </button>
                    ))}
                    <IconButton
                        label={`Bind a key to ${name}`}
                        icon={Plus}
                        onClick={() => setBinding(place)}
                    />
                </div>
                <IconButton
                    label={`Remove ${name}`}
                    icon={Trash2}
                    onClick={() => saved.set(removeRow(layout, place))}
                />
            </li>
        )
    }

    const direction = (index: number, angle: number): VNode => (
        <Dropdown
            aria-label={`Direction of flick ${index + 1}`}
            choices={directions.map((title, step) => [step * 45, title])}
            value={(((Math.round(angle / 45) % 8) + 8) % 8) * 45}
            onChange={(angle) => saved.set(turnFlick(layout, index, angle))}
        />
    )

    const addButton = (list: RowRef['list'], label: string): VNode => (
        <Button
            label={label}
            icon={Plus}
            onClick={() => setBinding({ list, index: layout[list].length })}
        />
    )

    const bind = (place: RowRef, code: string): void => {
        if (code === settings.restartKey.value)
            notify(`${keyLabel(code)} restarts the level. You can change that in Settings.`)
        else saved.set(bindCode(layout, place, code))
    }

    return (
        <div class="key-editor">
            <div class="stack">
                {!layout.keys.length && (
                    <div class="invitation row">
                        <p>No keys yet. Start with a row of</p>
                        {laneKeys.map((letters) => (
                            <Button
                                key={letters}
                                label={`${letters.length} keys`}
                                onClick={() => saved.set(rowLayout(letters))}
                            />
                        ))}
                    </div>
                )}
                <KeyStage entry={entry} layout={layout} onChange={saved.set} />
                <Slider
                    label="Slide reach"
                    description="Rolling onto a key this near slides the finger over to it."
                    min={0}
                    max={2}
                    step={0.01}
                    value={layout.slideReach}
                    onChange={(slideReach) => saved.set({ ...layout, slideReach })}
                    format={(reach) => (reach ? reach.toFixed(2) : 'Off')}
                />
                {saved.value && (
                    <div class="row">
                        <Button label="Reset the layout" icon={RotateCcw} onClick={reset} />
                    </div>
                )}
            </div>
            <div class="stack">
                <Panel title="Touches">
                    <ul class="lines">
                        {layout.keys.map(({ codes }, index) => row({ list: 'keys', index }, codes))}
                    </ul>
                    {addButton('keys', 'Add a touch')}
                </Panel>
                <Panel title="Flicks">
                    <p class="muted">A flick key swipes every finger that is held down.</p>
                    <ul class="lines">
                        {layout.flicks.map(({ codes, angle }, index) =>
                            row({ list: 'flicks', index }, codes, direction(index, angle)),
                        )}
                    </ul>
                    {addButton('flicks', 'Add a flick')}
                </Panel>
            </div>
            {binding && (
                <KeyPrompt
                    onKey={(code) => bind(binding, code)}
                    onClose={() => setBinding(undefined)}
                />
            )}
            {confirmation}
        </div>
    )
}

export const KeysPage = ({ level, entry }: LevelProps): VNode => {
    const load = useLoad(() => loadEngine(entry.engine), [])
    return (
        <Page title="Keys" back={{ page: 'level', level }} actions={<PlayButton level={level} />}>
            <p class="muted">
                While a key or gamepad button is down, a finger rests at its marker. Drag the
                markers onto the lanes. Every level of this engine ({words(entry.engine.title)})
                uses these keys.
            </p>
            <LoadStatus
                load={load}
                label="Loading the engine"
                failure="The engine could not be loaded"
            />
            {load.value && <Editor entry={entry} engine={load.value} />}
        </Page>
    )
}
