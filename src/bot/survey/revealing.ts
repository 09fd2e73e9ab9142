import { catchFault, EngineFault } from '../../runtime/fault.ts'
import { startPlay } from '../../runtime/modes/play.ts'
import type { PlaySession, Setup } from '../../runtime/session.ts'

/**
 * For options under which notes are not drawn, starts a session that takes back only those that
 * hide them. The others stay, since they may move the notes. `shows` tells if a session draws them.
 */
export const startRevealing = async (
    { level, given }: PlaySession,
    setup: Setup,
    shows: (session: PlaySession) => Promise<boolean>,
): Promise<PlaySession | undefined> => {
    // The speed always stays, so that the notes keep their times.
    const changed = level.engine.configuration.options.flatMap(({ name, def }, index) =>
        name === '#SPEED' || given.options[index] === def ? [] : { index, def },
    )
    let options = [...given.options]
    for (const { index, def } of changed) options[index] = def

    let revealing: PlaySession | undefined
    const tryWith = async (kept: typeof changed): Promise<boolean> => {
        const tried = [...options]
        for (const { index } of kept) tried[index] = given.options[index]!
        const session = await catchFault(() => startPlay(level, { ...setup, options: tried }))
        if (session instanceof EngineFault || !(await shows(session))) return false
        options = tried
        revealing = session
        return true
    }
    const keepHarmlessOf = async (suspects: typeof changed): Promise<void> => {
        if (suspects.length < 2) return
        const middle = suspects.length >> 1
        for (const half of [suspects.slice(0, middle), suspects.slice(middle)])
            if (!(await tryWith(half))) await keepHarmlessOf(half)
    }
    if (changed.length > 0 && (await tryWith([]))) await keepHarmlessOf(changed)
    return revealing
}
