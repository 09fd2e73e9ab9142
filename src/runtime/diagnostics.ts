import type { Site } from './fault.ts'

/** A finding about an engine or a level. The site is that of the first of `count` repeats. */
export type Diagnostic = Site & {
    code: string
    severity: 'error' | 'warning'
    message: string
    count: number
}

const mostKept = 500

/** Collects the diagnostics that do not end a session, and counts each repeat on the first of its kind. */
export class Warnings {
    /** An error has a `subject`, which is the same for one cause in any archetype and run. */
    readonly list: (Diagnostic & { subject?: string })[] = []
    readonly #byCode = new Map<string, Map<string | number, Diagnostic>>()

    /** Tells whether a warning is a repeat, and counts it if so. Unlike `add`, it needs no text. */
    repeat(code: string, key: string | number): boolean {
        const known = this.#byCode.get(code)?.get(key)
        if (known) known.count++
        return known !== undefined || this.list.length >= mostKept
    }

    add(code: string, key: string | number, site: Site, message: string): void {
        if (this.repeat(code, key)) return
        this.#keep(key, { code, severity: 'warning', message, ...site, count: 1 })
    }

    /** Errors have room of their own, so that a flood of warnings cannot hide one. */
    addError(code: string, subject: string, site: Site, message: string): void {
        // Each archetype has its own, so that silencing one does not silence the others.
        const key = `${site.archetype} ${subject}`
        const known = this.#byCode.get(code)?.get(key)
        if (known) known.count++
        else if (this.list.length < 2 * mostKept)
            this.#keep(key, { code, severity: 'error', message, ...site, count: 1, subject })
    }

    #keep(key: string | number, diagnostic: Warnings['list'][number]): void {
        const { code } = diagnostic
        const byKey = this.#byCode.get(code) ?? new Map<string | number, Diagnostic>()
        this.#byCode.set(code, byKey.set(key, diagnostic))
        this.list.push(diagnostic)
    }
}
