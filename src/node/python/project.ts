import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { ContentError } from '../../content/errors.ts'

/** A sonolus.py project that the user named. Its paths are absolute. */
export type PythonProject = {
    /** The source as it was given. */
    label: string
    /** Where `sonolus-py` would be run. The project's resources are found from here. */
    folder: string
    /** The folder that `module` is imported from. */
    importRoot: string
    /** The module that sets `project`, such as `pydori.project`. */
    module: string
    /** The folders in which a save can change its build. */
    inputs: string[]
}

const topFolderMarks = ['pyproject.toml', 'requirements.txt', 'setup.py', '.venv', 'venv']

const isTopFolder = (folder: string): boolean =>
    topFolderMarks.some((name) => existsSync(join(folder, name)))

const isPackage = (folder: string): boolean => existsSync(join(folder, '__init__.py'))

const textOf = (file: string): string => {
    try {
        return statSync(file).isFile() ? readFileSync(file, 'utf8') : ''
    } catch {
        return ''
    }
}

/** Whether a file is one in which sonolus.py looks for `project`, and seems to have one. */
export const isProjectFile = (file: string): boolean => {
    const name = basename(file)
    if (name === 'project.py') return /\bsonolus\b/.test(textOf(file))
    return name === '__init__.py' && /\bsonolus\b[^]*^project\b/m.test(textOf(file))
}

const projectFileIn = (folder: string): string | undefined =>
    ['project.py', '__init__.py'].map((name) => join(folder, name)).find(isProjectFile)

const childrenOf = (folder: string): string[] => {
    try {
        const names = readdirSync(folder).filter((name) => !name.startsWith('.'))
        return names.toSorted().map((name) => join(folder, name))
    } catch {
        return []
    }
}

const importRootOf = (file: string): string => {
    let root = dirname(file)
    // A package may do without an `__init__.py`. Its imports then show that it is one.
    const imports = [...textOf(file).matchAll(/^(?:from|import) (\.|\w+\.)/gm)]
    const isBarePackage = imports.some(([, start]) => ['.', `${basename(root)}.`].includes(start!))
    if (isBarePackage && !isPackage(root)) return dirname(root)
    while (isPackage(root) && dirname(root) !== root) root = dirname(root)
    return root
}

const projectAt = (label: string, file: string, importRoot = importRootOf(file)): PythonProject => {
    const folder = basename(importRoot) === 'src' ? dirname(importRoot) : importRoot
    const steps = relative(importRoot, file).replace(/\.py$/, '').split(sep)
    const module = steps.filter((step) => step !== '__init__').join('.')
    // A lone package may lie among much else, as in a home folder.
    const isLone = steps.length > 1 && !isTopFolder(folder)
    const inputs = isLone ? [join(importRoot, steps[0]!), join(folder, 'resources')] : [folder]
    return { label, folder, importRoot, module, inputs }
}

/**
 * The project that a source names, if it names one: by a Python file, by its package, or by its top
 * folder. A folder that merely holds a package is not that package's project, unless it has the
 * marks of a top folder or the user has said, with `isMeant`, that Python is to be run.
 */
export const findPythonProject = (source: string, isMeant = false): PythonProject | undefined => {
    const path = resolve(source)
    if (!statSync(path).isDirectory())
        return path.endsWith('.py') ? projectAt(source, path) : undefined
    const own = projectFileIn(path)
    if (own) return projectAt(source, own)
    if (!isMeant && !isTopFolder(path)) return undefined

    const files = [...childrenOf(path), ...childrenOf(join(path, 'src'))]
        .filter((child) => !isTopFolder(child))
        .flatMap((child) => projectFileIn(child) ?? [])
    if (files.length > 1) {
        const names = files.map((file) => join(source, relative(path, dirname(file))))
        const reason = `holds ${files.length} sonolus.py projects. Name one: ${names.join(', ')}`
        throw new ContentError(source, reason)
    }
    const [file] = files
    return file === undefined ? undefined : projectAt(source, file, dirname(dirname(file)))
}
