import type { Level } from '../content/level.ts'
import { EngineFault } from '../runtime/fault.ts'
import { startPreview } from '../runtime/preview.ts'
import type { PreviewSession, TutorialSession } from '../runtime/session.ts'
import { startTutorial } from '../runtime/tutorial.ts'
import { defaultFps, type RunOptions } from './headless.ts'

/** There is no session when the engine faulted during preparation. */
export type Visit<S> = { session?: S; fault?: EngineFault }

/** Gives back the fault that ended some work, if one did. */
export const faultOf = async (work: () => unknown): Promise<EngineFault | undefined> => {
    try {
        await work()
        return undefined
    } catch (error) {
        if (error instanceof EngineFault) return error
        throw error
    }
}

export const previewHeadless = async (
    level: Level,
    options: RunOptions<PreviewSession>,
): Promise<Visit<PreviewSession>> => {
    let session: PreviewSession | undefined
    const fault = await faultOf(async () => {
        session = await startPreview(level, options)
        options.onFrame?.(session)
    })
    return { session, fault }
}

/** A tutorial does not say how many lessons it has, so this outlasts any that is known. */
const itinerary: { navigation: -1 | 0 | 1; seconds: number }[] = [
    { navigation: 0, seconds: 20 },
    ...Array.from({ length: 16 }, () => ({ navigation: 1 as const, seconds: 8 })),
    ...Array.from({ length: 20 }, () => ({ navigation: -1 as const, seconds: 0.5 })),
]

/** Lets a tutorial run, pages through it, and pages back past its start. */
export const tutorialHeadless = async (
    level: Level,
    options: RunOptions<TutorialSession>,
): Promise<Visit<TutorialSession>> => {
    const { fps = defaultFps, onFrame } = options
    let session: TutorialSession | undefined
    const fault = await faultOf(async () => {
        session = await startTutorial(level, options)
        let frame = 0
        for (const { navigation, seconds } of itinerary) {
            for (let held = 0; held < seconds * fps; held++) {
                session.step(frame++ / fps, held === 0 ? navigation : 0)
                onFrame?.(session)
            }
        }
    })
    return { session, fault }
}
