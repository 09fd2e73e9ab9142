import { Timer } from 'lucide-preact'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { keyLabel } from '../../input/key-layout.ts'
import { KeyPrompt } from '../keys/KeyPrompt.tsx'
import { Button } from '../ui/Button.tsx'
import { Select, shareRange, Slider, Toggle } from '../ui/fields.tsx'
import { FieldPanel, Page, Panel } from '../ui/Page.tsx'
import { DataPanel } from './DataPanel.tsx'
import { bind, offsetRange, settings } from './settings.ts'

const RestartKey = (): VNode => {
    const [isAsking, setAsking] = useState(false)
    const { value, set } = settings.restartKey
    return (
        <div class="field">
            <span>
                Restart key <kbd>{value ? keyLabel(value) : 'None'}</kbd>
            </span>
            <div class="row">
                {value && <Button label="Turn off" look="quiet" onClick={() => set('')} />}
                <Button label="Change key" onClick={() => setAsking(true)} />
            </div>
            {isAsking && <KeyPrompt onKey={set} onClose={() => setAsking(false)} />}
        </div>
    )
}

export const SettingsPage = (): VNode => (
    <Page title="Settings" narrow>
        <p class="muted">
            Note speed, skins, the HUD and keys belong to each engine. You find them on a level’s
            page.
        </p>
        <Panel title="Timing">
            <div class="row">
                <Button
                    label="Calibrate"
                    icon={Timer}
                    look="primary"
                    to={{ page: 'calibration' }}
                />
                <p class="muted">Tap along for half a minute to set both offsets.</p>
            </div>
            <div>
                <Slider
                    label="Audio offset"
                    description="Raise it if the music sounds later than the notes look."
                    {...bind(settings.audioOffset)}
                    {...offsetRange}
                />
                <Slider
                    label="Input offset"
                    description="Raise it if well-timed hits are judged late."
                    {...bind(settings.inputOffset)}
                    {...offsetRange}
                />
            </div>
        </Panel>
        <FieldPanel title="Sound">
            <Slider label="Music volume" {...bind(settings.musicVolume)} {...shareRange} />
            <Slider label="Effects volume" {...bind(settings.effectVolume)} {...shareRange} />
        </FieldPanel>
        <FieldPanel title="Picture">
            <Select
                label="Render mode"
                description="How skins are stretched, where the engine leaves the choice to you."
                {...bind(settings.renderMode)}
                choices={[
                    ['lightweight', 'Lightweight'],
                    ['standard', 'Standard'],
                ]}
            />
            <Slider
                label="Render scale"
                description="Lower it if frames stutter."
                {...bind(settings.renderScale)}
                {...shareRange}
                min={0.25}
            />
            <Select
                label="Play in full screen"
                {...bind(settings.fullScreen)}
                choices={[
                    ['touch', 'On touch screens'],
                    ['always', 'Always'],
                    ['never', 'Never'],
                ]}
            />
        </FieldPanel>
        <FieldPanel title="Controls">
            <Select
                label="Show keys on the stage"
                {...bind(settings.showKeys)}
                choices={[
                    ['auto', 'With a keyboard'],
                    ['always', 'Always'],
                    ['never', 'Never'],
                ]}
            />
            <RestartKey />
            <Slider
                label="Countdown after a pause"
                {...bind(settings.countdown)}
                min={0}
                max={5}
                step={1}
                format={(seconds) => `${seconds} s`}
            />
            <Toggle
                label="Haptics"
                description="Vibrate on hits, where the engine and the phone can."
                {...bind(settings.haptics)}
            />
        </FieldPanel>
        <DataPanel />
        <p class="muted">Judgeline is free software, and is independent of Sonolus.</p>
    </Page>
)
