import { type Catalog, createCatalog, type EngineEntry } from '../content/catalog.ts'
import { download } from '../content/server/download.ts'
import { ContentError, unlessMissing } from '../content/errors.ts'
import { openCollection } from '../content/sources/collection.ts'
import {
    assemble,
    type FoundFiles,
    searchFiles,
    type SourceFile,
} from '../content/sources/files.ts'
import { catalogFromModule } from '../content/project/project.ts'
import { connect } from '../content/server/server.ts'

/**
 * A file's address; a server's address, which ends in a slash; a file or its bytes; or an
 * imported module that holds a `judgeline/script` project.
 */
export type Source = string | URL | Blob | ArrayBuffer | Uint8Array | { default: unknown }

/** What one source turned out to be. */
type Opened = { file: SourceFile } | { catalog: Catalog }

const openAddress = async (
    address: string | URL,
    level: string | undefined,
    signal: AbortSignal | undefined,
): Promise<Opened> => {
    if (!URL.canParse(address, document.baseURI)) {
        throw new ContentError(String(address), 'is not an address')
    }
    const { href, pathname } = new URL(address, document.baseURI)
    if (!href.endsWith('/')) {
        const bytes = await download(href, 'collectionBytes', {}, { signal })
        return { file: { path: pathname, label: href, isNamed: true, read: async () => bytes } }
    }
    const server = connect(href.slice(0, -1))
    // Asking for the level by name saves listing all of a large server.
    const entry = level && (await unlessMissing(server.entry('levels', level, { signal })))
    return {
        catalog: entry ? createCatalog({ levels: [entry] }) : await server.catalog({ signal }),
    }
}

const openLocal = async (source: Exclude<Source, string | URL>, label: string): Promise<Opened> => {
    if (source instanceof Blob) {
        const path = source instanceof File ? source.webkitRelativePath || source.name : label
        return { file: { path, read: async () => new Uint8Array(await source.arrayBuffer()) } }
    }
    if (source instanceof ArrayBuffer || source instanceof Uint8Array) {
        return { file: { path: label, read: async () => new Uint8Array(source) } }
    }
    return { catalog: await catalogFromModule(source, label) }
}

/** The build writes this module, which holds a collection of the engines that charts play on. */
const chartEngines = async (): Promise<EngineEntry[]> => {
    const { default: base64 } = await import('#chart-engines')
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))
    return (await openCollection(bytes, 'the bundled engines')).engines
}

/** Merges sources as the command line does. `level` is the name of the one that is wanted. */
export const openSources = async (
    sources: readonly Source[],
    level: string | undefined,
    signal: AbortSignal | undefined,
): Promise<Catalog> => {
    const opened = await Promise.all(
        sources.map((source, index) =>
            typeof source === 'string' || source instanceof URL
                ? openAddress(source, level, signal)
                : openLocal(source, `source ${index + 1}`),
        ),
    )
    const files = opened.flatMap((each) => ('file' in each ? [each.file] : []))
    const catalogs = opened.flatMap((each) => ('catalog' in each ? [each.catalog] : []))
    const findings: FoundFiles[] = [{ catalogs, builds: [], loose: [] }]
    if (files.length > 0) findings.unshift(await searchFiles(files, { signal, label: 'sources' }))
    return assemble(findings, { signal, chartEngines })
}
