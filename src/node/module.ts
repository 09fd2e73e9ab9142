import { mkdtemp, rm, stat, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { hashOfText } from '../content/formats/bytes.ts'
import type { Catalog } from '../content/catalog.ts'
import { ContentError, messageOf } from '../content/errors.ts'
import { catalogFromModule } from '../content/project/project.ts'
import { importScriptModule } from '../content/project/script-module.ts'
import {
    bundleForHash,
    bundleForNode,
    ModuleError,
    unknownNamesIn,
    withoutLookUps,
} from './bundle.ts'
import { onDisk, readSourceFile } from './disk.ts'
import { bundleName, createPlaceOf } from './error-place.ts'
import { withoutPlaces } from './import-meta.ts'

/** A TypeScript source. `inputs` are the files that it is made from. */
export type Module = { path: string; hash: string; inputs: string[]; catalog: Catalog }

export const isModulePath = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path)

/** From a file, since debuggers and source maps do poorly with a `data:` URL. */
export const runBundle = async (code: string): Promise<Record<string, unknown>> => {
    const api = await import('../script/index.ts')
    const folder = await mkdtemp(join(tmpdir(), 'judgeline-'))
    try {
        const file = join(folder, bundleName)
        await writeFile(file, code)
        return await importScriptModule(pathToFileURL(file).href, api)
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
    const [{ code, inputs }, plain] = await Promise.all([bundleForNode(path), bundleForHash(path)])
    const placeOf = createPlaceOf(code, dirname(resolve(path)), inputs)
    const unknown = unknownNamesIn(code).map((name) => `judgeline/script does not export "${name}"`)
    const exports = await runBundle(code).catch((cause: unknown) => {
        const reason = [withoutLookUps(messageOf(cause)), ...unknown].join('; ')
        throw new ModuleError(placeOf(cause) ?? path, reason, inputs, cause)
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
    const hash = await hashOfBundle(plain.code)
    const catalog = await catalogFromModule(exports, path, { hash, fileAt }).catch(
        (cause: unknown) => {
            throw new ModuleError(path, messageOf(cause).replace(`${path}: `, ''), inputs, cause)
        },
    )
    const warnings = unknown.map((message) => ({ code: 'unknown-name', message }))
    for (const { loaded } of catalog.engines) {
        if (!loaded) continue
        const own = loaded.warnings
        loaded.placeOf = placeOf
        loaded.warnings = () => [...warnings, ...(own?.() ?? [])]
    }
    return { path, hash, inputs, catalog }
}
