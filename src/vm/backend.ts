import type { Engine } from '../content/level.ts'
import type { Backend } from '../runtime/machine.ts'
import { interpreterBackend } from './interpreter.ts'
import { wasmBackend } from './wasm/backend.ts'
import { createReusingBackend } from './wasm/reuse.ts'

export const backendNames = ['wasm', 'interpreter'] as const
export type BackendName = (typeof backendNames)[number]

/** An engine written in TypeScript brings its own back end; `name` picks one for any other. */
export const backendFor = (engine: Engine, name: BackendName = 'wasm'): Backend => {
    if ('backend' in engine && typeof engine.backend === 'function')
        return engine.backend as Backend
    return name === 'wasm' ? wasmBackend : interpreterBackend
}

/**
 * Gives a back end with the same results, for starting many sessions of one level. The compiler
 * then keeps its code for as long as the result is kept. Any other back end is given as it is.
 */
export const forManySessions = (backend: Backend): Backend =>
    backend === wasmBackend ? createReusingBackend() : backend
