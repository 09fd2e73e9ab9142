/** Every diagnostic that `test` can give, with what to do about it. docs/diagnostics.md has more. */
export const cures = {
    'runaway-callback': 'Find the loop whose condition never turns false.',
    'limit-exceeded': 'Look for a loop that draws, spawns or writes far more than was meant.',
    'invalid-engine': 'Rebuild the engine; its data holds something that no runtime can run.',
    'engine-fault': 'Fix the error that the callback threw.',
    'never-judged':
        'Make spawnOrder agree with shouldSpawn, and despawn every note once its window is over.',
    'unusable-level': 'Fix or remove the file that the message names.',
    'level-timeout': 'Look for work that grows without bound, or raise --timeout.',
    'level-crash': 'Look for memory that grows without bound, or code that ends the process.',
    'baseline-changed': 'If the change was meant, save the baseline again.',
    'baseline-missing': 'Save one with --save-baseline.',
    'illegal-write': 'Move the write to a callback that may make it.',
    'non-finite-draw': 'Look for a division by zero, such as an unlerp over an empty range.',
    'z-fighting': 'Give the sprites different z values, for example from layer, time and lane.',
    'unknown-archetype': 'Fix the name in the level, or declare the archetype.',
    'dangling-ref': 'Give the target entity that name, or drop the reference.',
    'missing-sprite': 'Check that the sprite exists and fall back to a standard one.',
    'missing-clip': 'Check that the clip exists and fall back to a standard one.',
    'missing-particle': 'Check that the effect exists and fall back to a standard one.',
    'bucket-unset': "Set the bucket's windows in preprocess.",
    'bucket-mismatch': 'Derive the windows and the value from those used to judge, in one unit.',
    'late-sound': 'Schedule it in preprocess, or at least 0.5 s ahead.',
    'entity-pile-up': 'Despawn the entity when its work is done.',
    'unhittable-note': 'Check its hitbox, its input window, and notes that compete for the touch.',
    'watch-mismatch': 'Share the set-up of notes, buckets, score and life between the two modes.',
    'frame-rate-dependent': "Judge by the touch's own time and position, not by the frame's.",
    'missing-asset': 'Add the file to the source.',
    'missing-music': 'Add the file to the source.',
    'null-constant': 'Keep infinite constants out of the nodes; JSON cannot hold them.',
    'null-value': 'Fix the tool that wrote the level; it made a NaN or an infinity.',
} as const

export type Code = keyof typeof cures

export const isCode = (text: string): text is Code => Object.hasOwn(cures, text)
