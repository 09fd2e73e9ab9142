import type { VNode } from 'preact'
import { assetKinds, type LevelEntry } from '../../content/catalog.ts'
import type { Configuration, Option } from '../../content/level.ts'
import { words } from '../../content/text.ts'
import { kindTitles } from '../library/ItemCard.tsx'
import { bind, levelOffset, offsetRange } from '../settings/settings.ts'
import { catalogsRevision } from '../sources.ts'
import { rangeOf, Select, shareRange, Slider, Toggle } from '../ui/fields.tsx'
import { FieldPanel, Page } from '../ui/Page.tsx'
import { LoadStatus } from '../ui/states.tsx'
import { useLoad } from '../ui/useLoad.ts'
import { assetChoice, assetsOnOffer } from './assets.ts'
import { optionTitle, optionValue } from './engine-options.ts'
import { hudOptions } from './hud-options.ts'
import type { LevelProps } from './LevelGate.tsx'
import { PlayButton } from './PlayButton.tsx'

const OptionField = ({ entry, option }: { entry: LevelEntry; option: Option }): VNode => {
    const field = bind(optionValue(entry, option))
    const remarks = [
        option.description && words(option.description),
        option.standard &&
            field.value !== field.def &&
            'This changes the level, and shows on your results.',
    ]
    const text = { label: optionTitle(option), description: remarks.filter(Boolean).join('\n') }
    if (option.type === 'slider') return <Slider {...text} {...field} {...rangeOf(option)} />
    if (option.type === 'select')
        return (
            <Select
                {...text}
                {...field}
                choices={option.values.map((title, index) => [index, words(title)])}
            />
        )
    return (
        <Toggle
            {...text}
            value={!!field.value}
            def={!!field.def}
            onChange={(on) => field.onChange(+on)}
        />
    )
}

type Props = { entry: LevelEntry; configuration: Configuration }

const EngineOptions = ({ entry, configuration }: Props): VNode => {
    const { options, optionCategories = [] } = configuration
    const categoryOf = (option: Option) =>
        optionCategories.find(({ name }) => name === option.category)
    const fields = (list: Option[]): VNode[] =>
        list.map((option) => (
            <OptionField key={options.indexOf(option)} entry={entry} option={option} />
        ))

    const panel = (category: ReturnType<typeof categoryOf>): VNode | null => {
        const own = options.filter((option) => categoryOf(option) === category)
        const advanced = own.filter((option) => option.advanced)
        if (!own.length) return null
        return (
            <FieldPanel key={category?.name} title={words(category?.title ?? entry.engine.title)}>
                {fields(own.filter((option) => !option.advanced))}
                {advanced.length > 0 && (
                    <details>
                        <summary>Advanced</summary>
                        {fields(advanced)}
                    </details>
                )}
            </FieldPanel>
        )
    }
    return <>{[...optionCategories, undefined].map(panel)}</>
}

const HudPanel = ({ entry, configuration }: Props): VNode => {
    const { choices, errorMin, elements } = hudOptions(entry.engine.name, configuration.ui)
    return (
        <FieldPanel title="HUD">
            {choices.map(({ key, label, titles, choice }) => (
                <Select
                    key={key}
                    label={label}
                    {...bind(choice)}
                    choices={Object.entries(titles)}
                />
            ))}
            <Slider
                label="Smallest error to mark"
                {...bind(errorMin)}
                min={0}
                max={200}
                step={1}
                format={(ms) => `${ms} ms`}
            />
            <details>
                <summary>Size and opacity</summary>
                {elements.map(({ key, label, scale, alpha }) => (
                    <div key={key}>
                        <Slider label={`${label} size`} {...bind(scale)} {...shareRange} max={2} />
                        <Slider label={`${label} opacity`} {...bind(alpha)} {...shareRange} />
                    </div>
                ))}
            </details>
        </FieldPanel>
    )
}

const AssetsPanel = ({ entry }: { entry: LevelEntry }): VNode => {
    const offer = useLoad(assetsOnOffer, [], catalogsRevision()).value
    return (
        <FieldPanel title="Look and sound">
            {assetKinds.map((kind) => (
                <Select
                    key={kind}
                    label={kindTitles[`${kind}s`]}
                    {...bind(assetChoice(entry, kind))}
                    choices={[
                        ['', 'The level’s own'],
                        ...(offer?.[`${kind}s`] ?? []).map(
                            ({ name, title }) => [name, words(title)] as const,
                        ),
                    ]}
                />
            ))}
            <Slider
                label="Offset for this level"
                description="Added to your audio offset. Raise it if you hit late on this level alone."
                {...bind(levelOffset(entry))}
                {...offsetRange}
            />
        </FieldPanel>
    )
}

export const OptionsPage = ({ level, entry }: LevelProps): VNode => {
    const load = useLoad(
        async () =>
            (await import('../../content/formats/engine.ts')).loadConfiguration(entry.engine),
        [],
        entry,
    )
    return (
        <Page
            title="Options"
            narrow
            back={{ page: 'level', level }}
            actions={<PlayButton level={level} />}
        >
            <p class="muted">
                For {words(entry.title)}. Changes are saved at once, and most carry over to other
                levels of this engine.
            </p>
            <LoadStatus
                load={load}
                label="Loading the options"
                failure="The engine’s options could not be read"
            />
            {load.value && <EngineOptions entry={entry} configuration={load.value} />}
            <AssetsPanel entry={entry} />
            {load.value && <HudPanel entry={entry} configuration={load.value} />}
        </Page>
    )
}
