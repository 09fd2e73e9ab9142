export const frameRate = 60

/** A display's frames are never quite even, and one a little long is not a stall. */
const longestWholeFrame = 1.25 / frameRate

/** Takes one step, and tells whether to go on. */
type Step = (time: number) => boolean

/** Visits the frames after `from` up to `to`: one, or for a stall several of at most 1/60 s. */
export const cutIntoSteps = (from: number, to: number, step: Step): void => {
    const gap = to - from
    if (!(gap > 0)) return
    const count = gap <= longestWholeFrame ? 1 : Math.ceil(gap * frameRate)
    for (let index = 1; index < count; index++) if (!step(from + (gap * index) / count)) return
    step(to)
}

/** The number of the last whole sixtieth of a second at or before `time`. */
export const frameNumber = (time: number): number => Math.floor(time * frameRate + 1e-6)

/** Visits the whole sixtieths after `from` up to `to`, which are the frames of a headless run. */
export const cutOnGrid = (from: number, to: number, step: Step): void => {
    for (let frame = frameNumber(from) + 1; frame <= frameNumber(to); frame++) {
        if (!step(frame / frameRate)) return
    }
}
