import type { CAC } from 'cac'
import { ContentError } from '../../content/errors.ts'
import type { Level } from '../../content/level.ts'
import { isZip } from '../../content/zip.ts'
import { writeReplayFile } from '../../replay/entry.ts'
import { logToScript, type InputLog } from '../../replay/input-log.ts'
import { formatTouchScript, parseTouchScript, type TouchScript } from '../../replay/touch-script.ts'
import { replayOptions } from '../../replay/performance.ts'
import { playHeadless } from '../../tester/headless.ts'
import { readSourceFile } from '../../node/disk.ts'
import { textFlag, withSourceFlags, type SourceFlags } from '../arguments.ts'
import { botInput, checkBotFlags, type BotFlags } from '../run-bot.ts'
import { openReplay, saveFile } from '../run-files.ts'
import { setupOf, withRunFlags, type RunFlags } from '../flags.ts'
import { printRun } from '../output/run-report.ts'
import { openLevel } from '../../node/sources.ts'
import { warn } from '../output/terminal.ts'

type Flags = SourceFlags &
    BotFlags &
    RunFlags &
    Partial<Record<'input' | 'saveInput' | 'saveReplay', unknown>>

type Input = { level: Level; script?: TouchScript; log?: InputLog }

const openInput = async (sources: string[], flags: Flags): Promise<Input> => {
    const path = textFlag('--input', flags.input)
    if (path === undefined) return { level: await openLevel(sources, flags) }
    const bytes = await readSourceFile(path)
    if (!isZip(bytes))
        return { script: parseTouchScript(bytes, path), level: await openLevel(sources, flags) }

    const { level, replay } = await openReplay(path, sources, flags)
    if (!replay.log) {
        throw new ContentError(
            path,
            'the replay has no input log, so it cannot be rerun; `judgeline watch --replay` shows it',
        )
    }
    const ignored = (['fps', 'aspect', 'seed', 'option'] as const).filter(
        (name) => flags[name] !== undefined,
    )
    if (ignored.length > 0)
        warn(`a replay brings its own conditions; --${ignored.join(', --')} had no effect`)
    const conditions = { ...replay.log.conditions, options: replayOptions(level.engine, replay) }
    return { level, log: { ...replay.log, conditions } }
}

const run = async (sources: string[], flags: Flags): Promise<number> => {
    const inputPath = textFlag('--save-input', flags.saveInput)
    const replayPath = textFlag('--save-replay', flags.saveReplay)
    checkBotFlags(flags)
    const { level, log, ...given } = await openInput(sources, flags)
    const setup = setupOf(flags, level.engine)
    const { script, diagnostics } = flags.bot
        ? await botInput(level, setup, flags)
        : { ...given, diagnostics: [] }
    const played = await playHeadless(level, {
        ...setup,
        script,
        log,
        record: replayPath !== undefined,
    })
    played.report.diagnostics = played.report.diagnostics.concat(diagnostics)
    if (inputPath !== undefined) {
        await saveFile(
            inputPath,
            formatTouchScript(log ? logToScript(log) : (script ?? { version: 1, touches: [] })),
        )
    }
    if (replayPath !== undefined && played.replay)
        await saveFile(replayPath, await writeReplayFile(level, played.replay))
    return printRun(played, flags.json)
}

export const registerRun = (cli: CAC): void => {
    const command = cli
        .command('run [...sources]', 'Play a level without a screen')
        .option('--input <file>', 'Play a touch script, or rerun a saved replay')
        .option('--bot', 'Let the bot play')
        .option('--spread <ms>', 'Have the bot err like a person, with this standard deviation')
        .option('--miss-rate <share>', 'Have the bot leave out this share of its touches, 0 to 1')
        .option('--save-input <file>', 'Save the touches as a touch script')
        .option('--save-replay <file.scp>', 'Save a replay')
    withRunFlags(withSourceFlags(command)).action(run)
}
