import { anchorAfter, levelTimeAt } from '../src/audio/anchor.ts'
import { createSoundtrack } from '../src/audio/soundtrack.ts'
import type { SoundCommand } from '../src/runtime/frame.ts'

export type Take = {
    speed: number
    rate: number
    bgmOffset: number
    audioOffset: number
    /** The level times at which the music clicks, and at which clips are scheduled. */
    beats: number[]
    loop?: { start: number; end: number }
    /** More commands from preparation. */
    scheduled?: SoundCommand[]
    /** Commands that the engine gives in its first frame at or after a level time. */
    live?: { at: number; commands: SoundCommand[] }[]
    /** Seconds by which the frames run behind the context's clock, as with a real speaker. */
    latency?: number
    /** Each runs from one level time to another. A seek starts with no commands kept. */
    runs: { from: number; to: number; isSeek?: boolean }[]
}

/** For each click heard, its context time and the level time then on the stage. */
type Heard = { at: number; stage: number }[]

const sampleRate = 16_000
const tick = 512 / sampleRate

const edges = (samples: Float32Array, direction: 1 | -1): number[] => {
    const isOn = (index: number): number => Number((samples[index] ?? 0) > 0.5)
    return [...samples.keys()]
        .filter((index) => isOn(index) - isOn(index - 1) === direction)
        .map((index) => index / sampleRate)
}

/** Renders a take offline, with the music on one channel and the clips on the other. */
const render = async (take: Take, clipSamples: Float32Array) => {
    const { speed, rate, bgmOffset, audioOffset, beats, loop, runs, latency = 0 } = take
    const length = runs.reduce((sum, { from, to }) => sum + (to - from) / rate + 0.6, 0)
    const context = new OfflineAudioContext(2, Math.ceil(length * sampleRate), sampleRate)
    const merger = context.createChannelMerger(2)
    merger.connect(context.destination)
    const [musicOutput, clipOutput] = [context.createGain(), context.createGain()]
    musicOutput.connect(merger, 0, 0)
    clipOutput.connect(merger, 0, 1)

    const clip = context.createBuffer(1, clipSamples.length, sampleRate)
    clip.getChannelData(0).set(clipSamples)
    const buffer = context.createBuffer(1, 12 * sampleRate, sampleRate)
    for (const beat of beats) {
        const at = Math.round((beat * speed + bgmOffset) * sampleRate)
        buffer.getChannelData(0).fill(1, at, at + 64)
    }
    const song = { buffer, speed, offset: bgmOffset }
    const clips = new Map([[0, clip]])
    const soundtrack = createSoundtrack({ context, musicOutput, clipOutput, song, clips })
    const commands: SoundCommand[] = beats.map((time) => ({ type: 'play', clip: 0, time }))
    commands.push(...(take.scheduled ?? []))
    if (loop) {
        commands.push({ type: 'loop', clip: 0, loop: 1, time: loop.start })
        commands.push({ type: 'stop', loop: 1, time: loop.end })
    }

    const anchors: { since: number; anchor: ReturnType<typeof anchorAfter> }[] = []
    let isRunning = false
    let live = take.live ?? []
    const onFrame = (now: number): void => {
        const run = runs[anchors.length - Number(isRunning)]
        if (!run) return
        if (!isRunning) {
            if (anchors.length === 0 || run.isSeek) {
                soundtrack.clear()
                for (const command of commands) soundtrack.add(command, run.from)
                live = (take.live ?? []).filter(({ at }) => at >= run.from)
            }
            const anchor = anchorAfter(now, 0, { levelTime: run.from, rate, audioOffset })
            anchors.push({ since: now, anchor })
            soundtrack.start(anchor)
        }
        const time = levelTimeAt(anchors.at(-1)!.anchor, now - latency)
        for (const { commands } of live.filter(({ at }) => at <= time)) {
            for (const command of commands) soundtrack.add(command, time)
        }
        live = live.filter(({ at }) => at > time)
        soundtrack.schedule(now)
        isRunning = time < run.to
        if (!isRunning) soundtrack.stop()
    }
    for (let now = 0; now < length - tick; now += tick) {
        void context.suspend(now).then(() => {
            onFrame(context.currentTime)
            return context.resume()
        })
    }

    const rendered = await context.startRendering()
    /** The level time whose sound belongs at a context time. */
    const stageAt = (at: number): number =>
        levelTimeAt(anchors.findLast(({ since }) => since <= at)!.anchor, at + audioOffset)
    return { rendered, stageAt }
}

export const renderSoundtrack = async (
    take: Take,
): Promise<{ music: Heard; clips: Heard; clipEnds: Heard }> => {
    const { rendered, stageAt } = await render(take, new Float32Array(64).fill(1))
    const heard = (channel: number, direction: 1 | -1): Heard =>
        edges(rendered.getChannelData(channel), direction).map((at) => ({ at, stage: stageAt(at) }))
    return { music: heard(0, 1), clips: heard(1, 1), clipEnds: heard(1, -1) }
}

/** A stretch of unbroken sound: its level times, and the place in the clip at which it began. */
type Stretch = { start: number; end: number; place: number }

const rampSeconds = 4

/**
 * Renders a take whose clip rises steadily from 1 to 2 over four seconds, so that each sample tells
 * the place in the clip. A restart, a gap or a second voice breaks the rise, and ends a stretch.
 */
export const renderLoops = async (take: Take): Promise<{ stretches: Stretch[]; peak: number }> => {
    const length = rampSeconds * sampleRate
    const ramp = Float32Array.from({ length }, (_, index) => 1 + index / length)
    const { rendered, stageAt } = await render(take, ramp)
    const samples = rendered.getChannelData(1)
    const stretches: Stretch[] = []
    samples.forEach((sample, index) => {
        if (sample === 0) return
        const stage = stageAt(index / sampleRate)
        if (Math.abs(sample - (samples[index - 1] ?? 0)) < 4 / length) stretches.at(-1)!.end = stage
        else stretches.push({ start: stage, end: stage, place: (sample - 1) * rampSeconds })
    })
    return { stretches, peak: samples.reduce((most, sample) => Math.max(most, sample), 0) }
}
