import type { Level } from '../content/level.ts'
import type { TouchScript } from '../replay/touch-script.ts'
import type { Diagnostic } from '../runtime/diagnostics.ts'
import { EngineFault } from '../runtime/fault.ts'
import type { Setup } from '../runtime/session.ts'
import { solve, type UnhitNote } from '../bot/bot.ts'
import { humanise } from '../bot/human.ts'
import { numberFlag, UsageError } from './arguments.ts'
import { note } from './output/terminal.ts'

export type BotFlags = { bot?: boolean; spread?: unknown; missRate?: unknown; input?: unknown }

export const checkBotFlags = ({ bot, spread, missRate, input }: BotFlags): void => {
    if (bot && input !== undefined) throw new UsageError('Give --input or --bot, not both')
    if (!bot && (spread ?? missRate) !== undefined)
        throw new UsageError('--spread and --miss-rate go with --bot')
}

const unhitDiagnostic = ({ index, archetype, time, judgment }: UnhitNote): Diagnostic => ({
    code: 'unhittable-note',
    severity: 'warning',
    message: `the best that the bot found is a ${judgment}`,
    archetype,
    entity: index,
    time,
    count: 1,
})

/** The bot's touches, and a warning for each note that it could not hit. */
export const botInput = async (
    level: Level,
    setup: Setup & { fps?: number },
    flags: BotFlags,
): Promise<{ script?: TouchScript; diagnostics: Diagnostic[] }> => {
    const spread = (numberFlag('--spread', flags.spread, { min: 0, max: 1000 }) ?? 0) / 1000
    const missRate = numberFlag('--miss-rate', flags.missRate, { min: 0, max: 1 }) ?? 0
    if (process.stderr.isTTY) note(`The bot is working out ${level.name}...`)
    try {
        const { script, unhit } = await solve(level, setup)
        const isExact = spread === 0 && missRate === 0
        return {
            script: isExact
                ? script
                : humanise(script, { seed: setup.seed ?? 0, spread, missRate }),
            diagnostics: unhit.map(unhitDiagnostic),
        }
    } catch (error) {
        // The play that follows meets the same fault, and reports it.
        if (error instanceof EngineFault) return { diagnostics: [] }
        throw error
    }
}
