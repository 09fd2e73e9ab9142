import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { LevelEntry } from '../../content/catalog.ts'
import { formatClock } from '../../content/text.ts'
import { explain } from '../explain.ts'
import { Button } from '../ui/Button.tsx'
import { Dialog } from '../ui/Dialog.tsx'
import { Slider } from '../ui/fields.tsx'
import { Loading } from '../ui/states.tsx'
import { useLoad } from '../ui/useLoad.ts'
import { optionValue } from './engine-options.ts'
import type { LevelProps } from './LevelGate.tsx'

/** A level without music states no length, so this one is assumed. */
const assumedSeconds = 300

const secondsOf = async (entry: LevelEntry, signal: AbortSignal): Promise<number> => {
    const { music, data, engine } = await (await import('./load.ts')).loadChosen(entry, { signal })
    const speed = engine.configuration.options.find(({ name }) => name === '#SPEED')
    const seconds = music?.seconds ? music.seconds - data.bgmOffset : assumedSeconds
    return Math.max(1, Math.floor(seconds / ((speed && optionValue(entry, speed).value) || 1)))
}

type Props = LevelProps & { onCancel: () => void }

export const PracticeDialog = ({ level, entry, onCancel }: Props): VNode => {
    const [from, setFrom] = useState(0)
    const length = useLoad((signal) => secondsOf(entry, signal), [])
    return (
        <Dialog title="Practise" onCancel={onCancel}>
            <p class="muted">
                Start anywhere. Practice leaves no best score or replay. You can also practise from
                the menu while you play or watch.
            </p>
            {length.state === 'loading' && <Loading label="Loading the level" />}
            {length.state === 'failed' && <p role="alert">{explain(length.error)}</p>}
            {length.state === 'ready' && (
                <Slider
                    label="Start at"
                    min={0}
                    max={length.value}
                    step={1}
                    value={from}
                    onChange={setFrom}
                    format={formatClock}
                />
            )}
            <div class="row">
                <Button
                    label="Start"
                    look="primary"
                    to={{ page: 'stage', level, mode: 'play', from }}
                />
                <Button label="Cancel" onClick={onCancel} />
            </div>
        </Dialog>
    )
}
