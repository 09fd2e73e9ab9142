import { counted } from '../../content/text.ts'
import { describeSite } from '../../runtime/fault.ts'
import type { Finding, Occurrence } from '../findings.ts'

// The words for a finding that the terminal, the page and JUnit share.

/** Gives a message without the site that a fault's message begins with. */
export const reasonOf = (finding: Occurrence): string => {
    const prefix = `${describeSite(finding)}: `
    return finding.message.slice(finding.message.startsWith(prefix) ? prefix.length : 0)
}

const conjunction = new Intl.ListFormat('en-GB')

/** As in "a, b and c", or past `most` names "a, b and 3 more". */
export const listed = (names: readonly string[], most = Infinity): string =>
    conjunction.format(
        names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names,
    )

/** Says when a finding first showed, as in "in play", "only with #MIRROR=1" and "3 times". */
export const circumstancesOf = ({ mode, input, condition, count }: Finding): string[] =>
    [
        mode && `in ${mode}`,
        input && `with ${input}`,
        condition?.length && `only with ${listed(condition)}`,
        count > 1 && counted(count, 'time'),
    ].flatMap((words) => words || [])

/** Names a finding's other modes and archetypes, as in "also in watch, and in Flick and Slide". */
export const spreadOf = (finding: Finding, most?: number): string | undefined => {
    const { mode, modes = [], archetype, archetypes = [], also } = finding
    const otherModes = modes.filter((each) => each !== mode)
    const otherArchetypes = archetypes.filter((each) => each !== archetype)
    const places = [
        ...(otherModes.length > 0 ? [`in ${listed(otherModes)} mode`] : []),
        ...(otherArchetypes.length > 0 ? [`in ${listed(otherArchetypes, most)}`] : []),
    ]
    // The message of a single overlap names both of its archetypes already.
    if (places.length === 0 || (finding.code === 'z-fighting' && !also)) return undefined
    return `also ${places.join(', and ')}`
}

export const withSite = (finding: Occurrence): string =>
    [describeSite(finding), reasonOf(finding)].filter(Boolean).join(': ')

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
