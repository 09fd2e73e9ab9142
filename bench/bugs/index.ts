import { print } from '../../src/node/terminal.ts'
import { printTable } from '../table.ts'
import { detectorFor } from './detect.ts'
import { kinds, type Kind } from './kinds.ts'
import { planterFor, type Planted } from './plant.ts'
import { subjects } from './subjects.ts'

/** Without `engine` or `kind`, all are taken. `count` is the most bugs of a kind in an engine. */
type BugFlags = { engine?: string[]; kind?: string[]; seed?: string; count?: string }

type Trial = Omit<Planted, 'level'> & { engine: string; kind: Kind; codes: string[] }

const pick = <T extends string>(what: string, all: T[], names: string[] = all): T[] => {
    const unknown = names.find((name) => !all.includes(name as T))
    if (unknown !== undefined)
        throw new Error(`There is no ${what} "${unknown}". Choose from ${all.join(', ')}.`)
    return all.filter((name) => names.includes(name))
}

const wholeNumber = (flag: string, text: string, least: number): number => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text)
    throw new Error(`--${flag} must be a whole number from ${least} up, but is "${text}"`)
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
export const benchBugs = async (flags: BugFlags): Promise<void> => {
    const engines = pick('engine', Object.keys(subjects), flags.engine)
    const chosen = pick('kind', Object.keys(kinds) as Kind[], flags.kind)
    const seed = wholeNumber('seed', flags.seed ?? '1', 0)
    const count = wholeNumber('count', flags.count ?? '1', 1)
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
