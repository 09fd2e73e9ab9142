import type { LucideIcon } from 'lucide-preact'
import type { VNode } from 'preact'
import { href, type Route } from '../routes.ts'

type Props = {
    label: string
    icon?: LucideIcon
    /** Any of `primary`, `quiet`, `danger`, `large` and `icon`, which hides the label from sight. */
    look?: string
    /** Makes the button a link to this route. */
    to?: Route
    onClick?: () => void
    submit?: boolean
    disabled?: boolean
    pressed?: boolean
    autofocus?: boolean
}

export const Button = ({ label, icon: Icon, look = '', to, ...props }: Props): VNode => {
    const isIcon = look.includes('icon')
    const shared = {
        class: `button ${look}`,
        autofocus: props.autofocus,
        ...(isIcon && { 'aria-label': label, title: label }),
    }
    const content = (
        <>
            {Icon && <Icon aria-hidden />}
            {!isIcon && label}
        </>
    )
    if (!to)
        return (
            <button
                {...shared}
                type={props.submit ? 'submit' : 'button'}
                disabled={props.disabled}
                aria-pressed={props.pressed}
                onClick={() => props.onClick?.()}
            >
                {content}
            </button>
        )

    return (
        <a {...shared} href={href(to)}>
            {content}
        </a>
    )
}

/** A button without a background that shows only its icon. */
export const IconButton = (props: Props): VNode => <Button {...props} look="quiet icon" />
