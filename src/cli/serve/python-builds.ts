import { buildPythonProject, type PythonBuild } from '../../node/python/build.ts'
import type { PythonProject } from '../../node/python/project.ts'
import { areEqual, stampsUnder, type Stamps } from './changes.ts'

const without = (stamps: Stamps, files: readonly string[]): Stamps =>
    new Map([...stamps].filter(([file]) => !files.includes(file)))

/**
 * Makes a function that builds a project again only when one of its files has changed. A build
 * takes seconds, and the sources are read again for a save in any one of them.
 */
export const keepingBuilds = (
    python: string | undefined,
): ((project: PythonProject) => Promise<PythonBuild>) => {
    const kept = new Map<string, { build: PythonBuild; stamps: Stamps }>()
    return async (project) => {
        const found = await Promise.all(project.inputs.map(stampsUnder))
        const stamps: Stamps = new Map(found.flatMap((each) => [...each]))
        const last = kept.get(project.label)
        const written = last?.build.written ?? []
        if (last && areEqual(without(last.stamps, written), without(stamps, written)))
            return last.build
        const build = await buildPythonProject(project, python)
        kept.set(project.label, { build, stamps })
        return build
    }
}
