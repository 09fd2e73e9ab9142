import { stat } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { listFolder } from '../../node/disk.ts'

const stampOf = async (path: string): Promise<string> => {
    try {
        const found = await stat(path)
        if (!found.isDirectory()) return `${path} ${found.size} ${found.mtimeMs}`
        return (await Promise.all((await listFolder(path)).map(stampOf))).join('\n')
    } catch {
        return `${path} is absent`
    }
}

/** Equal for two moments if nothing under these files and folders changed in between. */
export const stampsOf = async (paths: readonly string[]): Promise<Map<string, string>> =>
    new Map(await Promise.all(paths.map(async (path) => [path, await stampOf(path)] as const)))

const differ = (before: Map<string, string>, after: Map<string, string>): boolean =>
    [...after].some(([path, stamp]) => before.has(path) && before.get(path) !== stamp)

/**
 * Calls back once a change has settled. It polls, because `fs.watch` loses a folder that a build
 * deletes and writes again, and a file that an editor replaces.
 */
export const followChanges = async (
    start: Map<string, string>,
    paths: () => readonly string[],
    onChange: () => Promise<void>,
): Promise<void> => {
    let [last, isPending, pauseMs] = [start, false, 0]
    for (;;) {
        await sleep(pauseMs, undefined, { ref: false })
        const began = performance.now()
        const now = await stampsOf(paths())
        // A large folder is looked at less often, to leave the processor to the game.
        pauseMs = Math.max(200, (performance.now() - began) * 20)
        const isChanging = differ(last, now)
        if (isPending && !isChanging) await onChange()
        isPending = isChanging
        last = now
    }
}
