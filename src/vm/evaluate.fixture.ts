import { startPlay } from '../runtime/modes/play.ts'
import type { PlaySession, Setup } from '../runtime/session.ts'
import { backendFor, type BackendName } from './backend.ts'
import { sketchLevel, type Expression, type LevelSketch } from './engine.fixture.ts'

/** Block ids of play mode. */
export const [
    Update,
    LevelMemory,
    LevelData,
    Rom,
    EntityMemory,
    EntityData,
    Shared,
    Info,
    Despawn,
    Input,
    Temporary,
] = [1001, 2000, 2001, 3000, 4000, 4001, 4002, 4003, 4004, 4005, 10000] as const

export const now: Expression = ['Get', Update, 0]

export const playSketch = (
    backend: BackendName,
    sketch: LevelSketch,
    setup: Partial<Setup> = {},
): Promise<PlaySession> => {
    const level = sketchLevel(sketch)
    return startPlay(level, { ...setup, backend: backendFor(level.engine, backend) })
}

/** The same expression with no constant that a compiler could fold. */
export const opaque = (expression: Expression): Expression => {
    if (typeof expression === 'number') return ['Execute', now, expression]
    const [name, ...args] = expression
    return [name, ...args.map(opaque)]
}

/** Runs expressions in order, in one frame of `updateSequential` at time 0. */
export const evaluate = async (
    backend: BackendName,
    expressions: readonly Expression[],
    sketch: LevelSketch = {},
): Promise<{ values: number[]; session: PlaySession }> => {
    const updateSequential: Expression = [
        'Execute',
        ...expressions.map((each): Expression => ['DebugLog', each]),
    ]
    const entities = ['Probe', ...(sketch.entities ?? [])]
    const session = await playSketch(
        backend,
        { ...sketch, play: { archetypes: [{ name: 'Probe', updateSequential }] }, entities },
        { debug: true },
    )
    return { values: [...session.step(0, []).logs], session }
}
