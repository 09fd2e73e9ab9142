import { Minus, Plus, RotateCcw, Search } from 'lucide-preact'
import type { VNode } from 'preact'
import { useId } from 'preact/hooks'
import { Button } from './Button.tsx'

type FieldProps<T> = {
    label: string
    description?: string
    value: T
    /** The default. While the value differs, a button brings it back. */
    def?: T
    onChange: (value: T) => void
}

type Link = { id: string; 'aria-describedby': string | undefined }

const Field = <T,>(props: FieldProps<T> & { children: (link: Link) => VNode }): VNode => {
    const { label, description, value, def } = props
    const id = useId()
    const reset = (): void => {
        if (def !== undefined) props.onChange(def)
        document.getElementById(id)?.focus()
    }
    return (
        <div class="field">
            <div>
                <label for={id}>{label}</label>
                {description && <p id={`${id}-help`}>{description}</p>}
            </div>
            {props.children({ id, 'aria-describedby': description ? `${id}-help` : undefined })}
            {def !== undefined && value !== def && (
                <Button
                    label={`Reset ${label}`}
                    icon={RotateCcw}
                    look="quiet icon"
                    onClick={reset}
                />
            )}
        </div>
    )
}

type SliderProps = FieldProps<number> & {
    min: number
    max: number
    step: number
    format: (value: number) => string
}

export const Slider = ({ min, max, step, format, ...field }: SliderProps): VNode => {
    // A finger cannot pick one step of hundreds, hence the two buttons.
    const nudge = (steps: number) => (): void =>
        field.onChange(Math.min(max, Math.max(min, +(field.value + steps * step).toFixed(6))))
    return (
        <Field {...field}>
            {(link) => (
                <div class="slider">
                    <Button
                        label={`Lower ${field.label}`}
                        icon={Minus}
                        look="quiet icon"
                        onClick={nudge(-1)}
                    />
                    <input
                        {...link}
                        type="range"
                        min={min}
                        max={max}
                        step={step > 0 ? step : 'any'}
                        value={field.value}
                        aria-valuetext={format(field.value)}
                        onInput={(event) => field.onChange(event.currentTarget.valueAsNumber)}
                    />
                    <Button
                        label={`Raise ${field.label}`}
                        icon={Plus}
                        look="quiet icon"
                        onClick={nudge(1)}
                    />
                    <span class="readout" aria-hidden>
                        {format(field.value)}
                    </span>
                </div>
            )}
        </Field>
    )
}

export const Toggle = (field: FieldProps<boolean>): VNode => (
    <Field {...field}>
        {(link) => (
            <input
                {...link}
                class="switch"
                type="checkbox"
                role="switch"
                checked={field.value}
                onChange={(event) => field.onChange(event.currentTarget.checked)}
            />
        )}
    </Field>
)

type SelectProps<T> = FieldProps<T> & { choices: readonly (readonly [value: T, title: string])[] }

export const Select = <T,>({ choices, ...field }: SelectProps<T>): VNode => (
    <Field {...field}>
        {(link) => (
            <select
                {...link}
                value={Math.max(
                    0,
                    choices.findIndex(([value]) => value === field.value),
                )}
                onChange={(event) => {
                    const choice = choices[event.currentTarget.selectedIndex]
                    if (choice) field.onChange(choice[0])
                }}
            >
                {choices.map(([, title], index) => (
                    <option key={index} value={index}>
                        {title}
                    </option>
                ))}
            </select>
        )}
    </Field>
)

type TextFieldProps = FieldProps<string> & { placeholder?: string; maxLength?: number }

export const TextField = ({ placeholder, maxLength, ...field }: TextFieldProps): VNode => (
    <Field {...field}>
        {(link) => (
            <input
                {...link}
                type="text"
                placeholder={placeholder}
                maxLength={maxLength}
                value={field.value}
                onInput={(event) => field.onChange(event.currentTarget.value)}
            />
        )}
    </Field>
)

export const SearchBox = ({ label, value, onChange }: FieldProps<string>): VNode => (
    <div class="search">
        <Search aria-hidden />
        <input
            type="search"
            aria-label={label}
            placeholder={label}
            value={value}
            onInput={(event) => onChange(event.currentTarget.value)}
        />
    </div>
)
