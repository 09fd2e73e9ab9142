import type { ComponentChildren, VNode } from 'preact'
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks'
import { Button } from './Button.tsx'

type Props = { title: string; onCancel: () => void; children: ComponentChildren }

/** The dialog is open and modal for as long as it is rendered. Esc calls `onCancel`. */
export const Dialog = ({ title, onCancel, children }: Props): VNode => {
    const id = useId()
    const ref = useRef<HTMLDialogElement>(null)
    useLayoutEffect(() => {
        const dialog = ref.current
        dialog?.showModal()
        return () => dialog?.close()
    }, [])

    // Esc is handled as a key, since on a second Esc a browser closes the dialog without asking.
    const onKeyDown = (event: KeyboardEvent): void => {
        if (event.key !== 'Escape') return
        event.preventDefault()
        event.stopPropagation()
        if (!event.repeat) onCancel()
    }
    return (
        <dialog ref={ref} aria-labelledby={id} onKeyDown={onKeyDown} onCancel={onCancel}>
            <div class="stack">
                <h2 id={id}>{title}</h2>
                {children}
            </div>
        </dialog>
    )
}

type Question = { title: string; text: string; action: string; onConfirm: () => void }

/** Gives a dialog for the caller to render, and a function that opens it with a question. */
export const useConfirm = (): [dialog: VNode | undefined, ask: (question: Question) => void] => {
    const [question, ask] = useState<Question>()
    const close = (): void => ask(undefined)
    const confirm = (): void => {
        close()
        question?.onConfirm()
    }
    const dialog = question && (
        <Dialog title={question.title} onCancel={close}>
            <p class="muted">{question.text}</p>
            <div class="row">
                <Button label="Cancel" onClick={close} autofocus />
                <Button label={question.action} look="danger" onClick={confirm} />
            </div>
        </Dialog>
    )
    return [dialog, ask]
}
