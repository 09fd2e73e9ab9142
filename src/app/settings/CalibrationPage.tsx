import type { VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { formatMs } from '../format.ts'
import { leave } from '../navigation.ts'
import { Figure } from '../ui/Figure.tsx'
import { median } from '../results/statistics.ts'
import { Button } from '../ui/Button.tsx'
import { Page, Panel } from '../ui/Page.tsx'
import { notify } from '../ui/toasts.tsx'
import { clampOffset, settings } from './settings.ts'
import { TapPad } from './TapPad.tsx'

/** `heard` and `seen` are the errors of the taps to the sound and to the picture. */
type Step =
    | { name: 'intro' | 'listen' }
    | { name: 'between' | 'look'; heard: number[] }
    | { name: 'done'; heard: number[]; seen?: number[] }

/** If half the taps are more than this many milliseconds from their median, they missed the beat. */
const steadyMs = 45

const isSteady = (errors: number[]): boolean => {
    const middle = median(errors)
    return median(errors.map((error) => Math.abs(error - middle))) <= steadyMs
}

type OutcomeProps = { heard: number[]; seen?: number[]; onAgain: () => void }

const Outcome = ({ heard, seen, onAgain }: OutcomeProps): VNode => {
    // Taps to the picture are late by the input delay. Taps to the sound add the audio delay.
    const input = seen ? clampOffset(median(seen)) : settings.inputOffset.value
    const audio = clampOffset(median(heard) - input)
    const save = (): void => {
        settings.audioOffset.set(audio)
        settings.inputOffset.set(input)
        notify('Your offsets are saved.')
        leave({ page: 'settings' })
    }
    return (
        <Panel title="Your offsets">
            <dl class="figures">
                <Figure title="Audio offset" value={formatMs(audio)} />
                <Figure title="Input offset" value={formatMs(input)} />
            </dl>
            <p class="muted prose">
                Sound will be sent out {Math.abs(audio)} ms {audio < 0 ? 'later' : 'earlier'}, and
                your touches will count as {Math.abs(input)} ms {input < 0 ? 'later' : 'earlier'}{' '}
                than they arrive.
            </p>
            {!(isSteady(heard) && (!seen || isSteady(seen))) && (
                <p class="notice" role="alert">
                    Your taps varied a lot, so these figures may be off. It is worth another try.
                </p>
            )}
            <div class="row">
                <Button label="Save" look="primary" onClick={save} />
                <Button label="Start again" onClick={onAgain} />
            </div>
        </Panel>
    )
}

export const CalibrationPage = (): VNode => {
    const [step, setStep] = useState<Step>({ name: 'intro' })
    const listen = (): void => setStep({ name: 'listen' })
    // The pad that had the focus is gone after a round, so the prompt takes the focus.
    const prompt = useRef<HTMLParagraphElement>(null)
    useLayoutEffect(() => {
        if (step.name === 'between' || step.name === 'done') prompt.current?.focus()
    }, [step])
    const status = {
        intro: 'Speakers, headphones and screens all add delay, wireless ones most. Two rounds of 20 taps measure yours. Use the headphones and the keys or fingers that you play with.',
        listen: 'Round 1 of 2. Close your eyes if it helps, and tap on each click.',
        between: 'Round 1 is done. Round 2 has no sound: it measures your screen and your input.',
        look: 'Round 2 of 2. Tap as the note lands on the line.',
        done: 'Measured.',
    }[step.name]

    return (
        <Page title="Calibration" narrow back={{ page: 'settings' }}>
            <p ref={prompt} class="prose" role="status" tabindex={-1}>
                {status}
            </p>
            {step.name === 'intro' && (
                <div class="row">
                    <Button label="Start" look="primary large" onClick={listen} />
                </div>
            )}
            {step.name === 'listen' && (
                <TapPad
                    key="listen"
                    silent={false}
                    onDone={(heard) => setStep({ name: 'between', heard })}
                />
            )}
            {step.name === 'between' && (
                <div class="row">
                    <Button
                        label="Start round 2"
                        look="primary"
                        onClick={() => setStep({ ...step, name: 'look' })}
                    />
                    <Button label="Skip it" onClick={() => setStep({ ...step, name: 'done' })} />
                </div>
            )}
            {step.name === 'look' && (
                <TapPad
                    key="look"
                    silent
                    onDone={(seen) => setStep({ name: 'done', heard: step.heard, seen })}
                />
            )}
            {step.name === 'done' && <Outcome {...step} onAgain={listen} />}
        </Page>
    )
}
