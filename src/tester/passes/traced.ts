import type { Level, Mode } from '../../content/level.ts'
import type { SessionOf } from '../../driver/driver.ts'
import type { TracedPlay } from '../compare/pairing.ts'
import type { Observation } from '../findings.ts'
import { runHeadless, type Run, type RunOptions } from '../headless.ts'
import { Trace } from '../observers/trace.ts'
import type { Play, Plays } from './plays.ts'

export const runTraced = async <M extends Mode>(
    mode: M,
    level: Level,
    options: RunOptions<SessionOf<M>>,
    trace = new Trace(options),
): Promise<Run<SessionOf<M>> & { trace: Trace }> => {
    const observers = [...(options.observers ?? []), trace]
    return { ...(await runHeadless(mode, level, { ...options, observers })), trace }
}

/** A play that faulted is compared with nothing. */
export const finished = (
    { solution }: Plays,
    { session, trace, fault }: Pick<Play, 'session' | 'trace' | 'fault'>,
): TracedPlay | undefined =>
    session && trace && !fault ? { session, trace, due: solution?.notes ?? [] } : undefined

/** The bot's play, if the engine has a play mode and the play had no fault. */
export const exactPlayOf = async (plays: Plays): Promise<TracedPlay | undefined> =>
    plays.level.engine.play && finished(plays, (await plays.play('bot'))[0]!)

export const inMode = (mode: Mode, found: Observation[]): Observation[] =>
    found.map((each) => ({ ...each, mode }))
