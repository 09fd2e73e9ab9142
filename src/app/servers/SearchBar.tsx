import { ListFilter } from 'lucide-preact'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { SearchForm } from '../../content/server.ts'
import { withUnit, words } from '../../content/text.ts'
import { Button } from '../ui/Button.tsx'
import { Dialog } from '../ui/Dialog.tsx'
import { SearchBox, Select, Slider, TextField, Toggle } from '../ui/fields.tsx'

type Field = SearchForm['options'][number]

/** As it is written in a query. */
const defaultOf = (field: Field): string => {
    if (field.type === 'multi')
        return field.values.flatMap(({ name }, index) => (field.def[index] ? name : [])).join()
    return field.type === 'toggle' ? `${+field.def}` : `${field.def}`
}

const FilterField = ({
    field,
    value,
    onChange,
}: {
    field: Field
    value: string
    onChange: (value: string) => void
}): VNode => {
    const text = {
        label: words(field.name),
        description: field.description && words(field.description),
    }
    switch (field.type) {
        case 'slider': {
            const { min, max, step, unit } = field
            return (
                <Slider
                    {...text}
                    min={min}
                    max={max}
                    step={step}
                    value={Number(value) || 0}
                    onChange={(to) => onChange(`${to}`)}
                    format={(at) => withUnit(at, unit)}
                />
            )
        }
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
            return <TextField {...text} value={value} onChange={onChange} />
    }
}

type FilterProps = {
    form: SearchForm
    query: string
    onSearch: (query: string) => void
    onCancel: () => void
}

const Filters = ({ form, query, onSearch, onCancel }: FilterProps): VNode => {
    const [values, setValues] = useState(() => new Map(new URLSearchParams(query)))
    const valueOf = (field: Field): string => values.get(field.query) ?? defaultOf(field)
    const submit = (event: Event): void => {
        event.preventDefault()
        const changed = form.options.filter((field) => valueOf(field) !== defaultOf(field))
        onCancel()
        onSearch(
            `${new URLSearchParams([['type', form.type], ...changed.map((field) => [field.query, valueOf(field)])])}`,
        )
    }
    return (
        <Dialog title={words(form.title)} onCancel={onCancel}>
            <form class="stack" onSubmit={submit}>
                <div>
                    {form.options.map((field) => (
                        <FilterField
                            key={field.query}
                            field={field}
                            value={valueOf(field)}
                            onChange={(value) => setValues(new Map(values).set(field.query, value))}
                        />
                    ))}
                </div>
                <div class="row">
                    <Button label="Search" look="primary" submit />
                    <Button label="Cancel" onClick={onCancel} />
                </div>
            </form>
        </Dialog>
    )
}

type Props = {
    label: string
    query: string
    forms: SearchForm[]
    onSearch: (query: string) => void
}

/** The quick search, and a button for each of the server's own search forms. */
export const SearchBar = ({ label, query, forms, onSearch }: Props): VNode => {
    const [keywords, setKeywords] = useState(new URLSearchParams(query).get('keywords') ?? '')
    const [open, setOpen] = useState<SearchForm>()
    const submit = (event: Event): void => {
        event.preventDefault()
        onSearch(
            keywords.trim() &&
                `${new URLSearchParams({ type: 'quick', keywords: keywords.trim() })}`,
        )
    }
    return (
        <>
            <form class="row" role="search" onSubmit={submit}>
                <SearchBox label={label} value={keywords} onChange={setKeywords} />
                <Button label="Search" submit />
                {forms.map((form) => (
                    <Button
                        key={form.type}
                        label={words(form.title)}
                        icon={ListFilter}
                        onClick={() => setOpen(form)}
                    />
                ))}
            </form>
            {open && (
                <Filters
                    form={open}
                    query={query}
                    onSearch={onSearch}
                    onCancel={() => setOpen(undefined)}
                />
            )}
        </>
    )
}
