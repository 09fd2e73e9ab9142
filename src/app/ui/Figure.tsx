import type { VNode } from 'preact'

type Props = { title: string; value: string; lead?: boolean }

/** One entry of a `dl.figures`. */
export const Figure = ({ title, value, lead }: Props): VNode => (
    <div class={lead ? 'lead' : undefined}>
        <dt class="eyebrow">{title}</dt>
        <dd>{value}</dd>
    </div>
)
