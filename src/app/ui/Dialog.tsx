import type { ComponentChildren, VNode } from 'preact'
import { useId, useLayoutEffect, useRef } from 'preact/hooks'
import { Button } from './Button.tsx'

type Props = { title: string; onCancel: () => void; children: ComponentChildren }

/** Modal for as long as it is rendered. Esc calls `onCancel`. */
export const Dialog = ({ title, onCancel, children }: Props): VNode => {
    const id = useId()
    const ref = useRef<HTMLDialogElement>(null)
    useLayoutEffect(() => {
        const dialog = ref.current
        dialog?.showModal()
        return () => dialog?.close()
    }, [])

    // Handled on the key itself, since a browser stops asking on a second Esc and just closes.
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

type ConfirmProps = Props & { action: string; onConfirm: () => void }

export const Confirm = ({ action, onConfirm, children, ...props }: ConfirmProps): VNode => (
    <Dialog {...props}>
        <p class="muted">{children}</p>
        <div class="row">
            <Button label="Cancel" onClick={props.onCancel} autofocus />
            <Button
                label={action}
                look="danger"
                onClick={() => {
                    props.onCancel()
                    onConfirm()
                }}
            />
        </div>
    </Dialog>
)
