import type { Site } from './fault.ts'

/** A finding about an engine or a level. The site is that of the first of `count` repeats. */
export type Diagnostic = Site & {
    code: string
    severity: 'error' | 'warning'
    message: string
    count: number
}

const mostKept = 500

/** Collects warnings, and counts each repeat on the first of its kind. */
export class Warnings {
    readonly list: Diagnostic[] = []
    readonly #byCode = new Map<string, Map<string | number, Diagnostic>>()

    /** Tells whether a warning is a repeat, and counts it if so. Unlike `add`, it needs no text. */
    repeat(code: string, key: string | number): boolean {
        const known = this.#byCode.get(code)?.get(key)
        if (known) known.count++
        return known !== undefined || this.list.length >= mostKept
    }

    add(code: string, key: string | number, site: Site, message: string): void {
        if (this.repeat(code, key)) return
        const diagnostic: Diagnostic = { code, severity: 'warning', message, ...site, count: 1 }
        const byKey = this.#byCode.get(code) ?? new Map<string | number, Diagnostic>()
        this.#byCode.set(code, byKey.set(key, diagnostic))
        this.list.push(diagnostic)
    }
}
