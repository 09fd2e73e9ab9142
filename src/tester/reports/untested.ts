import type { Mode } from '../../content/level.ts'
import { counted } from '../../content/text.ts'
import { describeSite } from '../../runtime/fault.ts'
import type { Untested, UntestedInMode } from '../coverage/untested.ts'

export const whyNoBranches = {
    typescript: 'not measured for an engine written in TypeScript',
    interpreter: 'not measured by the interpreter',
    'too-large': 'not measured where the code is past the limits',
}

/** Rounds down, so that 100% means all. */
export const percentOf = ({ reached, total }: NonNullable<UntestedInMode['branches']>): number =>
    total > 0 ? Math.floor((100 * reached) / total) : 100

/** Names the first few, as in "A, B, C and 4 more". */
export const someOf = (names: readonly (string | number)[], most: number): string =>
    names.length > most + 1
        ? `${names.slice(0, most).join(', ')} and ${(names.length - most).toLocaleString('en')} more`
        : names.join(', ')

/** Groups names by the modes in which they never ran, since most are idle in several. */
export const byModes = (
    { modes }: Untested,
    kind: 'archetypes' | 'callbacks',
): { modes: string; names: string[] }[] => {
    const idleIn = new Map<string, Set<Mode>>()
    for (const { mode, archetypes, callbacks } of modes)
        for (const name of kind === 'archetypes' ? archetypes : callbacks.map(describeSite))
            idleIn.set(name, (idleIn.get(name) ?? new Set<Mode>()).add(mode))
    const groups = new Map<string, string[]>()
    for (const [name, idle] of idleIn) {
        const key = [...idle].join(', ')
        if (!groups.has(key)) groups.set(key, [])
        groups.get(key)!.push(name)
    }
    return [...groups].map(([key, names]) => ({ modes: key, names }))
}

const namedInALine = 2

const tally = (names: readonly string[], noun: string, what: string): string | false =>
    names.length > 0 && `${counted(names.length, noun)} ${what} (${someOf(names, namedInALine)})`

const idleTally = (untested: Untested, kind: 'archetypes' | 'callbacks'): string | false => {
    const groups = byModes(untested, kind)
    const withArchetypes = untested.modes.filter(({ mode }) => mode !== 'tutorial').length
    // A name that is idle in only some modes may have run in the others.
    const names = groups.flatMap((group) =>
        group.names.map((name) =>
            group.modes.split(', ').length < withArchetypes
                ? `${name} in ${group.modes.replaceAll(', ', '/')}`
                : name,
        ),
    )
    return tally(names, kind.slice(0, -1), 'never ran')
}

const line = (
    label: string,
    parts: readonly (string | false | undefined)[],
    gap: string,
): string[] => (parts.some(Boolean) ? [`${label}: ${parts.filter(Boolean).join(gap)}`] : [])

/** At most three lines for a terminal. They hold an engine's names, as it spelled them. */
export const untestedLines = (untested: Untested): string[] => {
    const { modes, modesNotRun, unreadOptions, unchangedOptions, unhitNotes } = untested
    if (modes.length === 0) return []
    const unhitCount = unhitNotes.reduce((sum, { entities }) => sum + entities.length, 0)
    const unhitKinds = someOf(
        unhitNotes.map(({ archetype }) => archetype),
        namedInALine,
    )
    const code = [
        modesNotRun.length > 0 && `${modesNotRun.join(', ')} mode`,
        idleTally(untested, 'archetypes'),
        idleTally(untested, 'callbacks'),
    ]
    const inputs = [
        unhitCount > 0 && `${counted(unhitCount, 'note')} never hit (${unhitKinds})`,
        tally(unreadOptions, 'option', 'never read'),
        tally(unchangedOptions, 'option', 'changed nothing'),
    ]
    const shares = modes.map(({ mode, branches }) => branches && `${mode} ${percentOf(branches)}%`)
    const why = untested.whyNoBranches && whyNoBranches[untested.whyNoBranches]
    return [
        ...line('not tested', code, '; '),
        ...line('not tested', inputs, '; '),
        ...line('branches reached', [...shares, why], ', '),
    ]
}
