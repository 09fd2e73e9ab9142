import { mkdtemp, rm, stat, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { hashOfText } from '../content/bytes.ts'
import type { Catalog } from '../content/catalog.ts'
import { ContentError, messageOf } from '../content/errors.ts'
import { catalogFromModule } from '../content/project.ts'
import { importScriptModule } from '../content/script-module.ts'
import { bundleForNode } from './bundle.ts'
import { onDisk, readSourceFile } from './disk.ts'
import { withoutPlaces } from './import-meta.ts'

/** A TypeScript source. `inputs` are the files that it is made from. */
export type Module = { path: string; hash: string; inputs: string[]; catalog: Catalog }

export const isModulePath = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path)

/** Where in the author's own files an error was thrown, by way of the source map. */
const placeOf = (error: unknown, inputs: string[]): string | undefined => {
    const lines = error instanceof Error ? (error.stack ?? '').split('\n') : []
    for (const line of lines) {
        const input = inputs.find((path) => line.includes(`${path}:`))
        if (input)
            return input + /:\d+(:\d+)?/.exec(line.slice(line.indexOf(input) + input.length))?.[0]
    }
    return undefined
}

/** From a file, since debuggers and source maps do poorly with a `data:` URL. */
export const runBundle = async (code: string): Promise<Record<string, unknown>> => {
    const api = await import('../script/index.ts')
    const folder = await mkdtemp(join(tmpdir(), 'judgeline-'))
    try {
        process.setSourceMapsEnabled(true)
        // Standard output is for reports, so the author's own logging goes to standard error.
        console.log = console.info = console.debug = console.dir = console.error
        await writeFile(join(folder, 'module.mjs'), code)
        return await importScriptModule(pathToFileURL(join(folder, 'module.mjs')).href, api)
    } finally {
        await rm(folder, { recursive: true, force: true })
    }
}

/** The same wherever the module's folder lies. */
const hashOfBundle = (code: string): Promise<string> =>
    hashOfText(
        withoutPlaces(code.slice(code.indexOf('\n'), code.lastIndexOf('//# sourceMappingURL='))),
    )

/** Bundles and runs a module. It is trusted code, so only the command line may name it. */
export const openModule = async (path: string): Promise<Module> => {
    await onDisk(path, stat(path))
    const { code, inputs } = await bundleForNode(path)
    const exports = await runBundle(code).catch((cause: unknown) => {
        throw new ContentError(placeOf(cause, inputs) ?? path, messageOf(cause), { cause })
    })
    const fileAt = (asset: string) => {
        if (/^https?:\/\//.test(asset))
            throw new ContentError(
                path,
                `the asset ${asset} is not a file; save it beside the module`,
            )
        const label = asset.startsWith('file:')
            ? fileURLToPath(asset)
            : resolve(dirname(path), asset)
        inputs.push(label)
        return { label, read: () => readSourceFile(label) }
    }
    const hash = await hashOfBundle(code)
    return { path, hash, inputs, catalog: await catalogFromModule(exports, path, { hash, fileAt }) }
}
