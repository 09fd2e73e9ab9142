import type { LucideIcon } from 'lucide-preact'
import type { VNode } from 'preact'

type Props = {
    label: string
    icon?: LucideIcon
    /** Any of `primary`, `quiet`, `danger` and `large`. With `icon`, the label is only spoken. */
    look?: string
    /** Makes it a link. */
    href?: string
    onClick?: () => void
    submit?: boolean
    disabled?: boolean
    pressed?: boolean
    autofocus?: boolean
}

export const Button = ({ label, icon: Icon, look = '', href, ...props }: Props): VNode => {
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
    if (href === undefined)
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
        <a {...shared} href={href}>
            {content}
        </a>
    )
}
