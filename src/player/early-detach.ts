/**
 * The first time that a page detaches a buffer with several views, V8 throws away all the optimised
 * code that uses typed arrays. An engine's memory detaches one when it grows, and that would be in
 * a crowded frame. This does it first, before the renderer is warmed up.
 */
export const detachEarly = (): void => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 })
    for (const View of [Float32Array, Int32Array]) new View(memory.buffer).fill(0, 0, 1)
    memory.grow(0)
}
