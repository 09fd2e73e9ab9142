import { print } from '../../src/node/terminal.ts'
import { printTable } from '../table.ts'
import { detectorFor } from './detect.ts'
import { benchEdits } from './edits.ts'
import { kinds, type Kind } from './kinds.ts'
import { planterFor, type Planted } from './plant.ts'
import { subjects } from './subjects.ts'

type BugFlags = {
    /** Without these two, all engines and kinds are taken. */
    engine?: string[]
    kind?: string[]
    seed?: string
    /** The most bugs of one kind in one engine. */
    count?: string
    /** The random edits of each npm engine. There are none by default if engines or kinds are named. */
    edits?: string
}

type Trial = Omit<Planted, 'level'> & { engine: string; kind: Kind; codes: string[] }

const pick = <T extends string>(what: string, all: T[], names: string[] = all): T[] => {
    const unknown = names.find((name) => !all.includes(name as T))
    if (unknown !== undefined)
        throw new Error(`There is no ${what} "${unknown}". Choose from ${all.join(', ')}.`)
    return all.filter((name) => names.includes(name))
}

const wholeNumber = (flag: string, text: string): number => {
    if (/^\d+$/.test(text)) return Number(text)
    throw new Error(`--${flag} must be a whole number, but is "${text}"`)
}

const shareOf = (trials: Trial[]): string => {
    const found = trials.filter(({ codes }) => codes.length > 0).length
    if (trials.length === 0) return 'none planted'
    return `${found} of ${trials.length} (${Math.floor((100 * found) / trials.length)}%)`
}

const printShares = (trials: Trial[], engines: string[], chosen: Kind[]): void => {
    const row = (kind: string, own: Trial[]): Record<string, string> => ({
        Kind: kind,
        ...Object.fromEntries(
            engines.map((name) => [name, shareOf(own.filter(({ engine }) => engine === name))]),
        ),
        All: shareOf(own),
    })
    const ofKind = (kind: Kind): Trial[] => trials.filter((trial) => trial.kind === kind)
    const rows = chosen.map((kind) => row(kind, ofKind(kind)))
    printTable('Planted bugs found with no baseline', [...rows, row('All', trials)])
    print('')
    for (const { engine, kind, says, shows, codes } of trials)
        if (codes.length === 0) print(`Missed in ${engine}, ${kind}: ${says}. It changes ${shows}.`)
}

/** Plants bugs of each kind in each engine, and counts those that a default test finds. */
const benchPlanted = async (
    engines: string[],
    chosen: Kind[],
    seed: number,
    count: number,
): Promise<void> => {
    const trials: Trial[] = []
    for (const engine of engines) {
        const subject = await subjects[engine]!()
        const plant = await planterFor(subject)
        const detect = await detectorFor(subject.level)
        for (const kind of chosen) {
            let planted = 0
            for await (const { level, says, shows } of plant(kind, seed)) {
                const codes = [...new Set((await detect(level)).map(({ code }) => code))]
                trials.push({ engine, kind, says, shows, codes })
                print(`${engine}, ${kind}: ${says}: ${codes.join(', ') || 'MISSED'}`)
                if (++planted === count) break
            }
        }
    }
    printShares(trials, engines, chosen)
}

/** Measures the share of bugs that `test` finds, first with no baseline and then with one. */
export const benchBugs = async (flags: BugFlags): Promise<void> => {
    const engines = pick('engine', Object.keys(subjects), flags.engine)
    const chosen = pick('kind', Object.keys(kinds) as Kind[], flags.kind)
    const seed = wholeNumber('seed', flags.seed ?? '1')
    const count = wholeNumber('count', flags.count ?? '2')
    const edits = wholeNumber('edits', flags.edits ?? (flags.engine || flags.kind ? '0' : '60'))
    if (count + edits === 0) throw new Error('With --count 0 and no --edits, nothing is planted')

    if (count > 0) await benchPlanted(engines, chosen, seed, count)
    if (edits > 0) await benchEdits({ seed, count: edits })
    else print('\nThe random edits that measure a baseline were not run. --edits N runs them.')
}
