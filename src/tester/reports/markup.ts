/** HTML or XML that is safe to put in a document. Only `markup` and `trusted` make any. */
export class Markup {
    readonly text: string

    constructor(text: string) {
        this.text = text
    }
}

type Part = Markup | string | number | undefined | false | readonly Part[]

// XML cannot hold most of these even as references, and the rest can disguise text.
/* oxlint-disable no-control-regex */
const forbidden =
    /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]|\p{Surrogate}/gu

const render = (part: Part): string => {
    if (part instanceof Markup) return part.text
    if (part === undefined || part === false) return ''
    if (typeof part === 'object') return part.map(render).join('')
    return String(part)
        .replace(forbidden, '\ufffd')
        .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** A template in which every value is escaped, unless it is markup itself. */
export const markup = (strings: TemplateStringsArray, ...parts: Part[]): Markup =>
    new Markup(strings.map((text, i) => text + render(parts[i])).join(''))

/** Skips the escaping. Use it only for constant text of our own. */
export const trusted = (text: string): Markup => new Markup(text)
