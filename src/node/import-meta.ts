import { readFile } from 'node:fs/promises'
import { dirname, extname, relative, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Loader, Plugin } from 'esbuild'

// A bundle is one file, so all its parts would share one `import.meta`. Here each source file that
// uses it imports an object of its own, and esbuild puts that object's name in its place.

const namespace = 'import-meta'
const localName = '__judgelineImportMeta'
const define = { 'import.meta': localName }

const loaderOf = (path: string): Loader => extname(path).replace(/^\.[cm]?/, '') as Loader

/** A comment or a string can mention it too, and an added import would break a CommonJS file. */
const usesImportMeta = async (source: string, loader: Loader): Promise<boolean> => {
    if (!/\bimport\s*\.\s*meta\b/.test(source)) return false
    const { transform } = await import('esbuild')
    // If the file cannot be parsed alone, the build decides whether that is an error, and says where.
    return transform(source, { loader, define }).then(
        ({ code }) => code.includes(localName),
        () => true,
    )
}

/** The source of a file's `import.meta`. Only its first statement names a place on disk. */
const moduleFor = (path: string): string => {
    const place = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) }
    return `
        const meta = JSON.parse(${JSON.stringify(JSON.stringify(place))})
        meta.resolve = (name) => {
            if (/^(\\.{0,2}\\/|\\w+:)/.test(name)) return new URL(name, meta.url).href
            const found = require('node:module').createRequire(meta.url).resolve(name)
            return found === name ? 'node:' + name : require('node:url').pathToFileURL(found).href
        }
        export default meta`
}

/** A bundle's code without the places that `import.meta` names, which move with the folder. */
export const withoutPlaces = (code: string): string =>
    code.replace(/^(\/\/ import-meta:.*\n).*/gm, '$1')

/** Gives each source file its own `import.meta`. `folder` is that of the module. */
export const ownImportMeta = (folder: string): Plugin => ({
    name: namespace,
    setup(build) {
        build.initialOptions.define = { ...build.initialOptions.define, ...define }
        build.onLoad(
            { filter: /\.[cm]?[jt]sx?$/, namespace: 'file' },
            async ({ path, with: attributes }) => {
                const source = await readFile(path, 'utf8')
                const loader = loaderOf(path)
                if (attributes.type || !(await usesImportMeta(source, loader))) return undefined
                // Imports are hoisted, so this one can go last, where it moves no line or column.
                return { contents: `${source}\nimport ${localName} from '${namespace}:'`, loader }
            },
        )
        build.onResolve({ filter: new RegExp(`^${namespace}:$`) }, ({ importer }) => ({
            path: relative(folder, importer).replaceAll(sep, '/'),
            namespace,
        }))
        build.onLoad({ filter: /./, namespace }, ({ path }) => ({
            contents: moduleFor(resolve(folder, path)),
        }))
    },
})
