import { isBuiltin } from 'node:module'
import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { BuildFailure, BuildOptions, Plugin } from 'esbuild'
import { ContentError } from '../content/errors.ts'
import { scriptGlobal } from '../content/project/script-module.ts'
import { findUp } from './disk.ts'
import { ownImportMeta } from './import-meta.ts'

/** `inputs` are the absolute paths of the files that went into it. */
export type Bundle = { code: string; inputs: string[] }

/** A module that cannot be bundled or run. A change under one of `inputs` may mend it. */
export class ModuleError extends ContentError {
    readonly inputs: readonly string[]

    constructor(place: string, reason: string, inputs: readonly string[], cause: unknown) {
        super(place, reason, { cause })
        this.inputs = inputs
    }
}

/** Notes the folder of each file that a build looks for, since a failed build lists no inputs. */
const noteFolders = (folders: Set<string>): Plugin => ({
    name: 'note-folders',
    setup(build) {
        build.onResolve(
            { filter: /^[./]/ },
            ({ path, resolveDir }) => void folders.add(dirname(resolve(resolveDir, path))),
        )
        build.onLoad(
            { filter: /./, namespace: 'file' },
            ({ path }) => void folders.add(dirname(path)),
        )
    },
})

/** Gives `contents` for each import that matches. The bundler names its variables after `shownAs`. */
const replacing = (
    name: string,
    matches: (path: string) => boolean,
    contents: string,
    shownAs?: string,
): Plugin => ({
    name,
    setup(build) {
        build.onResolve({ filter: /^[^./]/ }, ({ path }) =>
            matches(path) ? { path: shownAs ?? path, namespace: name } : undefined,
        )
        build.onLoad({ filter: /./, namespace: name }, () => ({ contents }))
    },
})

// The host's copy: a module then needs no Judgeline installed beside it, and shares our runtime.
const hostApi = `globalThis[Symbol.for(${JSON.stringify(scriptGlobal)})]`
const hostScript = (as: string): Plugin =>
    replacing('host', (path) => path === as, `module.exports = ${hostApi}`)

/**
 * The same with each name declared, since the bundler would otherwise call a getter at each use of
 * one. The star lets a module pass on any other name, such as that of a type.
 */
const declaredScript = async (): Promise<Plugin[]> => {
    const names = Object.keys(await import('../script/index.ts'))
    const contents = `export const { ${names.join(', ')} } = ${hostApi}
        export default ${hostApi}
        export * from 'judgeline:host'`
    return [
        replacing('declared', (path) => path === 'judgeline/script', contents, 'judgeline-script'),
        hostScript('judgeline:host'),
    ]
}

/** The bundler looks up a name that is not declared above on an object, which is named like this. */
const lookUp = /\bjudgeline_script_exports\.([\w$]+)/g

/** The names that a bundle takes from `judgeline/script`, which does not export them. */
export const unknownNamesIn = (code: string): string[] => [
    ...new Set(Array.from(code.matchAll(lookUp), ([, name]) => name!)),
]

/** Takes that object out of an error's message, and the `(0, name)` in which a call is wrapped. */
export const withoutLookUps = (message: string): string =>
    message.replaceAll(lookUp, '$1').replace(/^\(0 ?, (\w+)\)/, '$1')

// A module may use Node to make its assets, which the page never asks it for.
const withoutNode = replacing('node-only', isBuiltin, 'module.exports = {}')

const binaryEndings = ['.png', '.jpg', '.jpeg', '.webp', '.mp3', '.ogg', '.wav']

const bundle = async (path: string, options: BuildOptions): Promise<Bundle> => {
    const { build } = await import('esbuild')
    const folder = dirname(resolve(path))
    const searched = new Set([folder])
    try {
        const { outputFiles, metafile } = await build({
            absWorkingDir: folder,
            bundle: true,
            format: 'esm',
            target: 'es2022',
            keepNames: true,
            sourcemap: 'inline',
            logLevel: 'silent',
            loader: Object.fromEntries(binaryEndings.map((ending) => [ending, 'binary'] as const)),
            // The author's own settings hold, but archetype fields must be real class fields.
            tsconfigRaw: JSON.stringify({
                extends: findUp('tsconfig.json', folder),
                compilerOptions: { useDefineForClassFields: true },
            }),
            ...options,
            plugins: [noteFolders(searched), ...(options.plugins ?? []), ownImportMeta(folder)],
            write: false,
            metafile: true,
        })
        const inputs = Object.keys(metafile.inputs).filter(
            (input) => !/^(host|declared|node-only|import-meta):|^</.test(input),
        )
        return { code: outputFiles[0]!.text, inputs: inputs.map((input) => resolve(folder, input)) }
    } catch (cause) {
        const [first] = (cause as Partial<BuildFailure>).errors ?? []
        if (!first) throw cause
        const { location: at, text } = first
        const place = at ? `${resolve(folder, at.file)}:${at.line}:${at.column + 1}` : path
        throw new ModuleError(
            place,
            text,
            [...searched].filter((each) => each === folder || !each.includes('node_modules')),
            cause,
        )
    }
}

const bundleWith = (path: string, plugins: Plugin[]): Promise<Bundle> => {
    const file = resolve(path)
    const url = JSON.stringify(pathToFileURL(file).href)
    return bundle(path, {
        entryPoints: [file],
        platform: 'node',
        plugins,
        sourceRoot: pathToFileURL(`${dirname(file)}/`).href,
        banner: {
            js: `import { createRequire as createHostRequire } from 'node:module'; const require = createHostRequire(${url});`,
        },
    })
}

export const bundleForNode = async (path: string): Promise<Bundle> =>
    bundleWith(path, await declaredScript())

/** The same without the list of our names, so that a module's hash holds from release to release. */
export const bundleForHash = (path: string): Promise<Bundle> =>
    bundleWith(path, [hostScript('judgeline/script')])

/** A bundle whose one export is the `engine` of a module's project. */
export const bundleForPage = async (path: string, { minify = false } = {}): Promise<Bundle> => {
    const file = resolve(path)
    const contents = `import project from ${JSON.stringify(file)}; export const { engine } = project`
    return bundle(path, {
        stdin: { contents, resolveDir: dirname(file) },
        platform: 'browser',
        plugins: [...(await declaredScript()), withoutNode],
        ...(minify && { minify, sourcemap: false }),
    })
}
