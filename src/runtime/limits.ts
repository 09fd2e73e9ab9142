/**
 * What an engine may ask of the runtime, each well above any real content. Fuel counts evaluated
 * nodes, roughly; preparation gets more than a frame because engines sort whole levels in it.
 */
export const limits = {
    nodeDepth: 1000,
    nodeArguments: 50_000,
    /** The size of the WebAssembly that is compiled for one mode. */
    compiledBytes: 64_000_000,
    /** The size of the memory that holds a level's blocks, its spawned entities and the draws. */
    memoryBytes: 2 ** 30,
    callbackFuel: 200_000_000,
    frameFuel: 400_000_000,
    preparationCallbackFuel: 500_000_000,
    preparationFuel: 2_000_000_000,
    /** Entities made by `Spawn` that are alive at once. */
    spawned: 200_000,
    /** The draws in one frame, or in a whole preview. */
    draws: 262_144,
    curveSegments: 1024,
    /** The segments of all the curved draws of one frame together. */
    frameCurveSegments: 262_144,
    particleEffects: 16_384,
    /** The sound commands in one frame, or in preparation. */
    sounds: 200_000,
    streamEntries: 4_000_000,
    streams: 200_000,
    /** This bounds the prints, a frame's paints and debug logs, and the scheduled life changes. */
    listed: 100_000,
    exports: 64,
    touches: 64,
    /** Seconds that a level may last. */
    levelSeconds: 4 * 3600,
} as const
