import { counted } from '../../content/text.ts'
import { boundsOf } from '../../render/geometry/boxes.ts'
import type { BucketWindows } from '../../runtime/scoring/result.ts'
import type { Measure, Place, Timing } from '../measure/measure.ts'
import { markup, type Markup } from './markup.ts'

const grades = ['perfect', 'great', 'good'] as const

/** Measured and shown edges that differ by more milliseconds than this are set in bold. */
const notable = 5

const signed = (value: number): string => (value > 0 ? `+${value}` : `${value}`.replace('-', '−'))

const pointsOf = (cells: readonly number[]): string =>
    cells.map((cell, i) => (i % 2 ? -cell : cell)).join(' ')

const describeBox = ({ box }: Place): string => {
    const { left, right, bottom, top } = boundsOf(box)
    const [l, r, b, t] = [left, right, bottom, top].map((edge) =>
        (Number(edge.toFixed(2)) + 0).toFixed(2).replace('-', '−'),
    )
    return `x ${l} to ${r}, y ${b} to ${t}`
}

/** The picture is the whole screen, so the outlines over it are in screen units. */
const placeHtml = (place: Place): Markup => {
    const { aspect, box, drawn, picture } = place
    return markup`<div class="screen" style="aspect-ratio:${aspect.toFixed(4)}">
${picture !== undefined && markup`<img src="${picture}" alt="">`}
<svg viewBox="${-aspect} -1 ${2 * aspect} 2" role="img" aria-label="The hit box over the note">
<polygon class="box" points="${pointsOf(box)}"/>${drawn && markup`<polygon class="drawn" points="${pointsOf(drawn)}"/>`}</svg></div>
<small>Hit box: ${describeBox(place)}</small>`
}

const stripOf = (label: string, windows: BucketWindows, reach: number): Markup => {
    const bands = grades.toReversed().map((grade) => {
        const [early, late] = windows[grade]
        // A window of no length still shows.
        const width = Math.max(late - early, reach / 25)
        return markup`<rect class="${grade}" x="${(early + late - width) / 2}" width="${width}" height="1"/>`
    })
    return markup`<span>${label}</span><svg viewBox="${-reach} 0 ${2 * reach} 1" preserveAspectRatio="none" aria-hidden="true">${bands}<path d="M0 0v1"/></svg>`
}

const timingHtml = ({ windows, shown, open }: Timing, reach: number): Markup => {
    const edge = (grade: keyof BucketWindows, side: 0 | 1): Markup => {
        const value = windows[grade][side]
        if (open.includes(side ? 'late' : 'early') && value === windows.good[side])
            return markup`${side ? '≥' : '≤'}${signed(value)}`
        const differs = shown && Math.abs(shown[grade][side] - value) > notable
        return differs ? markup`<b>${signed(value)}</b>` : markup`${signed(value)}`
    }
    const rows = grades.map(
        (grade) => markup`<tr class="${grade}"><th scope="row"><i></i>${grade}</th>
<td>${edge(grade, 0)} to ${edge(grade, 1)}</td>${shown && markup`<td class="muted">${shown[grade].map(signed).join(' to ')}</td>`}</tr>`,
    )
    return markup`<div class="strips">${stripOf('Measured', windows, reach)}${shown && stripOf('Bucket', shown, reach)}</div>
<table><thead><tr><th>ms</th><th>Measured</th>${shown && markup`<th>Bucket</th>`}</tr></thead><tbody>${rows}</tbody></table>
${open.length > 0 && markup`<small>No touch could be ${open.join(' or ')} enough to miss, so its windows may be wider.</small>`}`
}

const measureHtml = (measure: Measure, reach: number): Markup => {
    const { archetype, bucket, count, gesture, timing, place, remarks } = measure
    const facts = [counted(count, 'note'), gesture, bucket !== undefined && `bucket ${bucket}`]
    return markup`<figure class="measure">
<figcaption title="${archetype}">${archetype}<small>${facts.filter(Boolean).join(' · ')}</small></figcaption>
${place && placeHtml(place)}${timing && timingHtml(timing, reach)}
${remarks.map((remark) => markup`<small>${remark}</small>`)}</figure>`
}

/** What the section says under its title. */
export const measuresRemark =
    'Found by touching one note of each kind early, late and all around. The tinted area takes the touch, and the dashed outline is the note.'

/** Draws a card for each kind of note. All their windows are on one scale. */
export const measuresHtml = (measures: readonly Measure[]): Markup => {
    const edges = measures.flatMap(({ timing }) =>
        [timing?.windows, timing?.shown].flatMap((windows) => Object.values(windows ?? {}).flat()),
    )
    const reach = Math.ceil(1.05 * edges.reduce((most, edge) => Math.max(most, Math.abs(edge)), 50))
    return markup`<div class="measures">${measures.map((measure) => measureHtml(measure, reach))}</div>`
}

export const measuresStyles = `
.measures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(18.5rem, 100%), 1fr)); gap: .75rem }
.measure { display: flex; flex-direction: column; gap: .4rem; min-width: 0; padding: .75rem; background: var(--raised); font-size: .9rem }
.measure .screen { position: relative; overflow: hidden; border-radius: 6px; background: var(--ink) }
.measure .screen > * { position: absolute; width: 100%; height: 100% }
.measure polygon { stroke-width: 1.5; vector-effect: non-scaling-stroke }
.measure .box { fill: var(--accent); fill-opacity: .2; stroke: var(--accent) }
.measure .drawn { fill: none; stroke: var(--text); stroke-dasharray: 3 2 }
.strips { display: grid; grid-template-columns: auto 1fr; align-items: center; gap: 2px .5rem; color: var(--muted); font-size: .8rem; white-space: nowrap }
.strips svg { height: .9rem; background: var(--ink) }
.strips svg path { stroke: var(--ink); stroke-width: 1 }
.measure table { border-collapse: collapse; font-size: .8rem; font-variant-numeric: tabular-nums; white-space: nowrap }
.measure :is(td, th) { padding: 0; font-weight: 400; text-align: right }
.measure th:first-child { text-align: left }
.measure tbody th { text-transform: capitalize }
.measure th i { display: inline-block; width: .6rem; height: .6rem; margin-right: .35rem; background: var(--own) }
.measure td b { color: #ff8a9b }
`
