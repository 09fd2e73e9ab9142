/** The audio clock, made smooth by tying it to the page's clock. All times are seconds. */
export type SmoothClock = {
    /** Takes in what both clocks read at one moment. */
    observe(pageTime: number, audioTime: number): void
    audioTimeAt(pageTime: number): number
}

/** The average covers this many frames, which hides the audio blocks and still follows drift. */
const averagedReadings = 90
/** The clock snaps to the audio after this many readings in a row that are this far off. */
const snapAfter = 3
const snapDistance = 0.033

export const createSmoothClock = (): SmoothClock => {
    let offset = 0
    let count = 0
    let outliers = 0
    return {
        observe(pageTime, audioTime) {
            const error = audioTime - pageTime - offset
            if (count > 0 && Math.abs(error) > snapDistance) {
                // One outlier is noise. Several in a row mean that the audio really jumped.
                if (++outliers < snapAfter) return
                count = 0
            }
            outliers = 0
            count = Math.min(count + 1, averagedReadings)
            offset += error / count
        },
        audioTimeAt: (pageTime) => pageTime + offset,
    }
}

const longestBlock = 0.1

/**
 * A clock that moves in blocks is half a block behind on average. The returned function adds that
 * half to each reading, learning the block's length from the unevenness of the steps.
 */
export const createBlockCorrection = (): ((reading: number) => number) => {
    let block = longestBlock
    let lastReading = Number.NaN
    let lastStep = Number.NaN
    return (reading) => {
        const step = reading - lastReading
        const unevenness = Math.abs(step - lastStep)
        if (unevenness > 1e-5 && unevenness < block) block = unevenness
        lastReading = reading
        lastStep = step
        return block < longestBlock ? reading + block / 2 : reading
    }
}
