import type { EngineEntry, EngineFiles, Resource } from '../catalog.ts'
import { MissingError } from '../errors.ts'
import { folderOf, stemOf } from '../paths.ts'
import type { Tree } from './tree.ts'

const roles = new Map<string, keyof EngineFiles | 'oldPlay'>([
    ['engineconfiguration', 'configuration'],
    ['engineplaydata', 'play'],
    // The name that play mode had while it was the only mode. Some tools still write it.
    ['enginedata', 'oldPlay'],
    ['enginewatchdata', 'watch'],
    ['enginepreviewdata', 'preview'],
    ['enginetutorialdata', 'tutorial'],
    ['enginerom', 'rom'],
])

const roleOf = (path: string) => roles.get(stemOf(path).toLowerCase())

export const isEngineFile = (path: string): boolean => roleOf(path) !== undefined

/** Names an engine after its folder, so that `my-engine/build/dist/engine` is "my-engine". */
const nameOf = (folder: string): string =>
    folder.split('/').findLast((step) => step && !/^(engine|dist|build|\.dev)$/.test(step)) ??
    'engine'

/** Makes an engine of each folder that holds the files which sonolus.js and sonolus.py write. */
export const findEngineBuilds = (tree: Tree): EngineEntry[] => {
    const folders = new Map<string, Partial<Record<string, Resource>>>()
    for (const [path, file] of tree) {
        const role = roleOf(path)
        if (role) folders.set(folderOf(path), { ...folders.get(folderOf(path)), [role]: file })
    }
    return [...folders].map(([folder, { configuration, oldPlay, ...named }]) => {
        const files = oldPlay ? { play: oldPlay, ...named } : named
        if (!configuration) {
            const { label } = Object.values(files)[0]!
            throw new MissingError(label, 'needs the EngineConfiguration of its build beside it')
        }
        const name = nameOf(folder)
        const thumbnail = tree.get(`${folder}thumbnail.png`)
        return { name, title: name, thumbnail, files: { ...files, configuration } }
    })
}
