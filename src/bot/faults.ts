import { EngineFault } from '../runtime/fault.ts'

/** Lets an engine fault end some work early. Reporting it is for whoever plays the script. */
export const despiteFaults = async <T>(work: () => Promise<T>): Promise<T | undefined> => {
    try {
        return await work()
    } catch (error) {
        if (error instanceof EngineFault) return undefined
        throw error
    }
}
