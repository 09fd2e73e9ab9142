import { messageOf } from '../content/errors.ts'

/** Where in an engine something happened. Spawned entities and global callbacks have no `entity`. */
export type Site = { archetype?: string; callback?: string; entity?: number; time?: number }

export type FaultCode = 'runaway-callback' | 'limit-exceeded' | 'invalid-engine' | 'engine-fault'

/** Code that does not know the running callback throws this, and the machine adds the site. */
export class Violation extends Error {
    override readonly name = 'Violation'
    readonly code: FaultCode

    constructor(code: FaultCode, reason: string) {
        super(reason)
        this.code = code
    }
}

export const overLimit = (limit: number, what: string): Violation =>
    new Violation('limit-exceeded', `past the limit of ${limit.toLocaleString('en')} ${what}`)

/** Describes a site in the form `TapNote.touch, entity 12, at 3.850 s`. */
export const describeSite = ({ archetype, callback, entity, time }: Site): string =>
    [
        [archetype, callback].filter((part) => part !== undefined).join('.'),
        entity === undefined ? '' : `entity ${entity}`,
        time === undefined ? '' : `at ${time.toFixed(3)} s`,
    ]
        .filter((part) => part !== '')
        .join(', ')

/** The engine did something that ends the session. */
export class EngineFault extends Error {
    override readonly name = 'EngineFault'
    readonly code: FaultCode
    readonly site: Site

    constructor(code: FaultCode, site: Site, reason: string, options?: ErrorOptions) {
        const place = describeSite(site)
        super(place === '' ? reason : `${place}: ${reason}`, options)
        this.code = code
        this.site = site
    }
}

/** Turns whatever was thrown at `site` into a fault that names it. `place` is a file and a line. */
export const faultAt = (site: Site, error: unknown, place?: string): EngineFault => {
    if (error instanceof EngineFault) return error
    const code = error instanceof Violation ? error.code : 'engine-fault'
    const reason = messageOf(error) + (place === undefined ? '' : ` (${place})`)
    return new EngineFault(code, site, reason, { cause: error })
}

/** Gives the fault that ends some work in place of its result. Any other error is thrown on. */
export const catchFault = async <T>(work: () => T | Promise<T>): Promise<T | EngineFault> => {
    try {
        return await work()
    } catch (error) {
        if (error instanceof EngineFault) return error
        throw error
    }
}
