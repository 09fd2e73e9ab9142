import type { Box } from '../../runtime/frame.ts'
import type { Judgment, Note } from '../../runtime/scoring/result.ts'
import type { PreviewSession, WatchSession } from '../../runtime/session.ts'
import { clampShare, progressRange } from '../layout.ts'
import { initialView, maxScroll } from '../geometry/preview-view.ts'
import type { Overlay } from '../types.ts'
import { formatTime } from './format.ts'
import type { Pen } from './pen.ts'
import { judgmentColors, theme } from './theme.ts'

const columns = 96
const stacked: readonly Judgment[] = ['miss', 'good', 'great', 'perfect']

/** Counts each judgment's notes in each column of time, as a share of the busiest column. */
const noteDensity = (notes: readonly Note[], start: number, end: number): Float32Array => {
    const counts = new Float32Array(columns * stacked.length)
    const totals = new Float32Array(columns)
    for (const { time, judgment } of notes) {
        const column = Math.floor(clampShare((time - start) / (end - start)) * (columns - 1e-6))
        counts[column * stacked.length + stacked.indexOf(judgment)]!++
        totals[column]!++
    }
    const busiest = Math.max(1, ...totals)
    return counts.map((count) => count / busiest)
}

const drawGraph = (
    pen: Pen,
    box: Box,
    density: Float32Array,
    played: number,
    alpha: number,
): void => {
    const step = box.width / columns
    for (let column = 0; column < columns; column++) {
        const left = (column + 0.15) * step - box.width / 2
        const shown = (column + 0.5) / columns <= played ? alpha : alpha / 2
        for (let kind = 0, bottom = -0.42 * box.height; kind < stacked.length; kind++) {
            const height = 0.84 * box.height * density[column * stacked.length + kind]!
            if (!height) continue
            pen.ink(judgmentColors[stacked[kind]!], shown)
            pen.rect(left, bottom, left + 0.7 * step, bottom + height)
            bottom += height
        }
    }
}

const drawCursor = (pen: Pen, { width, height }: Box, share: number, color: number): void => {
    const half = 0.045 * height
    const x = (share - 0.5) * (width - 2 * half)
    pen.ink(color).rounded(x - half, x + half, height / 2, half)
}

const drawFill = (pen: Pen, box: Box, from: number, to: number): void =>
    pen.fill(box, (from - 0.5) * box.width, (to - 0.5) * box.width)

const drawClock = (pen: Pen, box: Box, text: string): void => {
    const height = 0.3 * box.height
    const left = (height - box.width) / 2
    const right = left + (pen.textWidth(text) + 1.2) * height
    pen.ink(theme.panel, 0.7).rounded(left, right, height, height / 2)
    pen.ink(theme.text).text(text, left + 0.6 * height, 0, height)
}

/** Returns a function that draws the bar and the graph. A graph with no box lies in the bar. */
export const createWatchProgress = (
    session: WatchSession,
): ((pen: Pen, time: number, overlay: Overlay) => void) => {
    const { start, end } = progressRange(session)
    const shareAt = (time: number): number => clampShare((time - start) / (end - start))
    const density = noteDensity(session.allNotes, start, end)
    const length = ` / ${formatTime(end)}`
    const { progress, progressGraph } = session.hud

    return (pen, time, { loop, progressAlpha }) => {
        const played = shareAt(time)
        const hasGraphBox = pen.enter(progressGraph, 1, progressAlpha)
        if (hasGraphBox) {
            pen.panel(progressGraph)
            drawGraph(pen, progressGraph, density, played, 0.8)
        }
        if (!pen.enter(progress, 1, progressAlpha)) return
        pen.panel(progress)
        drawFill(pen.ink(theme.text, 0.14), progress, 0, played)
        if (!hasGraphBox) drawGraph(pen, progress, density, played, 0.55)
        if (loop) {
            const from = shareAt(loop.start)
            const to = shareAt(loop.end ?? loop.start)
            drawFill(pen.ink(theme.gold, 0.22), progress, from, to)
            drawCursor(pen, progress, from, theme.gold)
            if (to !== from) drawCursor(pen, progress, to, theme.gold)
        }
        drawClock(pen, progress, formatTime(Math.max(0, time)) + length)
        drawCursor(pen, progress, played, theme.text)
    }
}

export const drawPreviewProgress = (
    pen: Pen,
    session: PreviewSession,
    { view = initialView, progressAlpha }: Overlay,
): void => {
    const box = session.hud.progress
    if (!pen.enter(box, 1, progressAlpha)) return
    const travel = maxScroll(session, view.zoom)
    const thumb = Math.max(0.02, clampShare(1 - travel / session.canvas.size))
    const from = clampShare(view.scroll / travel) * (1 - thumb)
    const half = 0.14 * box.height
    const width = box.width - (box.height - 2 * half)
    pen.panel(box)
    pen.ink(theme.text, 0.14).rounded(-width / 2, width / 2, half, half)
    pen.ink(theme.accent).rounded((from - 0.5) * width, (from + thumb - 0.5) * width, half, half)
}
