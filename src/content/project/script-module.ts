import type { EngineEntry } from '../catalog.ts'
import type { Engine } from '../engine.ts'

/** The global through which a bundled module reaches its host's copy of `judgeline/script`. */
export const scriptGlobal = 'judgeline/script'

/**
 * Runs a bundled TypeScript module. It is trusted code: the URL must come from the command line or
 * from the site itself, never from a collection or a server.
 */
export const importScriptModule = (url: string, api: object): Promise<Record<string, unknown>> => {
    Object.assign(globalThis, { [Symbol.for(scriptGlobal)]: api })
    return import(/* @vite-ignore */ url) as Promise<Record<string, unknown>>
}

/** The entry for the `engine` that a site's bundle exports. `hash` is that of its code. */
export const bundledEngine = (module: Record<string, unknown>, hash: string): EngineEntry => {
    const loaded = { ...(module.engine as Engine), hash }
    return { name: loaded.name, title: loaded.title, loaded }
}
