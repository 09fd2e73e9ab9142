import type { PreviewSession } from '../../runtime/session.ts'
import type { PreviewView } from '../types.ts'

type Chart = Pick<PreviewSession, 'canvas'> & { conditions: { aspect: number } }
type Point = { x: number; y: number }

export const initialView: PreviewView = { scroll: 0, pan: 0, zoom: 1 }

const minZoom = 0.25
const maxZoom = 8

const headings = {
    leftToRight: { x: 1, y: 0 },
    rightToLeft: { x: -1, y: 0 },
    bottomToTop: { x: 0, y: 1 },
    topToBottom: { x: 0, y: -1 },
}

const clamp = (value: number, min: number, max: number): number =>
    Math.max(min, Math.min(max, value))

/** Returns the direction in which a chart runs, and half the screen's size along and across it. */
export const chartAxes = (chart: Chart): { heading: Point; along: number; across: number } => {
    const heading = headings[chart.canvas.direction]
    const { aspect } = chart.conditions
    return heading.x ? { heading, along: aspect, across: 1 } : { heading, along: 1, across: aspect }
}

/** Returns the scroll at which the end of the chart meets the edge of the screen. */
export const maxScroll = (chart: Chart, zoom: number): number =>
    Math.max(0, chart.canvas.size - (2 * chartAxes(chart).along) / zoom)

/** Returns the nearest view that stays on the chart. */
export const clampView = (chart: Chart, view: PreviewView): PreviewView => {
    const zoom = clamp(view.zoom, minZoom, maxZoom)
    const maxPan = Math.max(0, chartAxes(chart).across * (1 - 1 / zoom))
    return {
        scroll: clamp(view.scroll, 0, maxScroll(chart, zoom)),
        pan: clamp(view.pan, -maxPan, maxPan) + 0,
        zoom,
    }
}

/** Returns the point of the canvas that lies in the middle of the screen. */
export const viewCentre = (chart: Chart, { scroll, pan, zoom }: PreviewView): Point => {
    const { heading, along } = chartAxes(chart)
    const distance = scroll - along + along / zoom
    return heading.x ? { x: heading.x * distance, y: pan } : { x: pan, y: heading.y * distance }
}

const viewAround = (chart: Chart, centre: Point, zoom: number): PreviewView => {
    const { heading, along } = chartAxes(chart)
    const distance = heading.x * centre.x + heading.y * centre.y
    const pan = heading.x ? centre.y : centre.x
    return clampView(chart, { scroll: distance + along - along / zoom, pan, zoom })
}

/** Returns the view after the chart is dragged by this many screen units, with y pointing up. */
export const dragView = (chart: Chart, view: PreviewView, by: Point): PreviewView => {
    const { x, y } = viewCentre(chart, view)
    return viewAround(chart, { x: x - by.x / view.zoom, y: y - by.y / view.zoom }, view.zoom)
}

/** Returns the view at another zoom, with the chart held still under a point in screen units. */
export const zoomView = (chart: Chart, view: PreviewView, to: number, at: Point): PreviewView => {
    const { x, y } = viewCentre(chart, view)
    const zoom = clamp(to, minZoom, maxZoom)
    const shift = 1 / view.zoom - 1 / zoom
    return viewAround(chart, { x: x + at.x * shift, y: y + at.y * shift }, zoom)
}
