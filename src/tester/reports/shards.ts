import { hashOfText } from '../../content/formats/bytes.ts'
import { ContentError } from '../../content/errors.ts'
import type { Shard, TestReport } from './test-report.ts'

/** This order is the same on every machine, unlike an order by locale. */
const byName = (a: string, b: string): number => (a < b ? -1 : Number(a > b))

/** Deals the names out in order, so that shards differ in size by one at most. */
export const takeShard = async (
    names: readonly string[],
    index: number,
    count: number,
): Promise<{ shard: Shard; names: string[] }> => {
    const sorted = names.toSorted(byName)
    return {
        shard: { index, count, levels: await hashOfText(JSON.stringify(sorted)) },
        names: sorted.filter((_, place) => place % count === index - 1),
    }
}

type Part = { label: string; report: TestReport }

/** Refuses an incomplete or mixed set of shards, which could pass by having tested less. */
const checkShards = (parts: readonly Part[]): void => {
    const shards = parts.flatMap(({ label, report: { shard } }) =>
        shard ? { label, ...shard } : [],
    )
    const [first] = shards
    if (!first) return
    const seen = new Map<number, string>()
    for (const { label, index, count, levels } of shards) {
        const error = (problem: string): ContentError => new ContentError(label, problem)
        if (count !== first.count)
            throw error(`is one of ${count} shards, and ${first.label} one of ${first.count}`)
        if (levels !== first.levels)
            throw error(`was split from another list of levels than ${first.label}`)
        if (seen.has(index)) throw error(`is shard ${index}/${count}, and so is ${seen.get(index)}`)
        seen.set(index, label)
    }
    const absent = Array.from({ length: first.count }, (_, i) => i + 1).filter((i) => !seen.has(i))
    if (absent.length === 0) return
    const list = absent.slice(0, 20).join(', ') + (absent.length > 20 ? ' and more' : '')
    throw new ContentError(
        first.label,
        `is one of ${first.count} shards; no report was given for ${list}`,
    )
}

/** Joins all the shards of a run, or the reports of whole runs. */
export const mergeReports = (parts: readonly Part[]): TestReport => {
    checkShards(parts)
    return {
        version: 1,
        strict: parts.some(({ report }) => report.strict),
        levels: parts
            .flatMap(({ report }) => report.levels)
            .sort((a, b) => byName(a.level, b.level)),
    }
}
