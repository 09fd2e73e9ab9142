import type { Level } from '../../content/level.ts'
import { conditionsOfReplay } from '../../driver/conditions.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import { logToScript, type InputLog } from '../../replay/input-log.ts'
import type { Replay } from '../../replay/replay.ts'
import { noTouches, type TouchScript } from '../../replay/touch-script.ts'

/** An author's own touches: a script, or a replay that has an input log. */
export type Input = { path: string; script?: TouchScript; replay?: Replay }

/** Touches with the conditions that they were made for. Without an `input` they are the tester's. */
export type Touches = { input?: string; script: TouchScript; setup: DriverSetup; log?: InputLog }

export const touchesOf = (
    { path: input, script = noTouches, replay }: Input,
    { engine }: Level,
    setup: DriverSetup,
): Touches => {
    if (!replay?.log) return { input, script, setup }
    // A script made from a log has the input offset taken out.
    const own = { ...conditionsOfReplay(engine, replay), inputOffset: 0, debug: setup.debug }
    return { input, script: logToScript(replay.log), setup: { ...setup, ...own }, log: replay.log }
}
