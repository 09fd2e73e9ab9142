import type { VNode } from 'preact'
import type { FormField } from '../../content/formats/schemas/server.ts'
import { words } from '../../content/text.ts'
import { Button } from '../ui/Button.tsx'
import { rangeOf, Select, Slider, TextField, Toggle } from '../ui/fields.tsx'

/** A field's default, as it is written in a query. */
export const defaultOf = (field: FormField): string => {
    if (field.type === 'multi')
        return field.values.flatMap(({ name }, index) => (field.def[index] ? name : [])).join()
    return field.type === 'toggle' ? `${+field.def}` : `${field.def}`
}

type Props = { field: FormField; value: string; onChange: (value: string) => void }

/** One field of a form that a server describes. `value` is as it is written in a query. */
export const FormControl = ({ field, value, onChange }: Props): VNode => {
    const text = {
        label: words(field.name),
        description: field.description && words(field.description),
    }
    switch (field.type) {
        case 'slider':
            return (
                <Slider
                    {...text}
                    {...rangeOf(field)}
                    value={Number(value) || 0}
                    onChange={(to) => onChange(`${to}`)}
                />
            )
        case 'toggle':
            return <Toggle {...text} value={value === '1'} onChange={(on) => onChange(`${+on}`)} />
        case 'select':
            return (
                <Select
                    {...text}
                    value={value}
                    onChange={onChange}
                    choices={field.values.map(({ name, title }) => [name, words(title)])}
                />
            )
        case 'multi': {
            const chosen = value.split(',')
            const toggle = (toggled: string) => (): void =>
                onChange(
                    field.values
                        .flatMap(({ name }) =>
                            chosen.includes(name) !== (name === toggled) ? name : [],
                        )
                        .join(),
                )
            return (
                <div class="row choices" role="group" aria-label={text.label}>
                    <span>{text.label}</span>
                    {field.values.map(({ name, title }) => (
                        <Button
                            key={name}
                            label={words(title)}
                            pressed={chosen.includes(name)}
                            onClick={toggle(name)}
                        />
                    ))}
                </div>
            )
        }
        default:
            return (
                <TextField
                    {...text}
                    placeholder={words(field.placeholder)}
                    maxLength={field.limit || undefined}
                    value={value}
                    onChange={onChange}
                />
            )
    }
}
