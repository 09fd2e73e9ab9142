/**
 * The first time that a page detaches a buffer with several views, V8 throws away all the optimised
 * code that uses typed arrays. An engine's memory detaches one when it grows, and that would be in
 * a crowded frame. This does it first, before the renderer is warmed up.
 */
export const detachEarly = (): void => {
    const buffer = new ArrayBuffer(4)
    const views = [new Float32Array(buffer), new Int32Array(buffer)]
    structuredClone(views, { transfer: [buffer] })
}
