import type { Site } from '../../runtime/fault.ts'
import type { BriefNote } from '../../runtime/scoring/result.ts'

export const siteOfNote = ({ archetype, index, time }: BriefNote): Site => ({
    archetype,
    entity: index,
    time,
})

/** Each list keeps the order that its items had. */
export const byArchetype = <T extends { archetype: string }>(
    items: readonly T[],
): Map<string, T[]> => {
    const lists = new Map<string, T[]>()
    for (const item of items) {
        if (!lists.has(item.archetype)) lists.set(item.archetype, [])
        lists.get(item.archetype)!.push(item)
    }
    return lists
}
