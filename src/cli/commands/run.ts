import { humanise } from '../../bot/human.ts'
import { checkNumber, UsageError } from '../../driver/usage.ts'
import { saveFile } from '../../node/disk.ts'
import { openLevelWithInput } from '../../node/inputs.ts'
import { writeReplayFile } from '../../replay/entry.ts'
import { logToScript } from '../../replay/input-log.ts'
import { formatTouchScript, noTouches } from '../../replay/touch-script.ts'
import { checkUnhittable, nothingHit } from '../../tester/checks/unhittable.ts'
import { toDiagnostic } from '../../tester/findings.ts'
import { runHeadless, solveOrGiveUp } from '../../tester/headless.ts'
import { verdictOf } from '../../tester/verdict.ts'
import { defineCommand } from '../arguments.ts'
import {
    checkTouchFlags,
    conditionFlags,
    conditionsOf,
    jsonFlag,
    pickFlags,
    setupOf,
    touchFlags,
} from '../flags.ts'
import { printRun } from '../output/run-report.ts'
import { note, warn } from '../../node/terminal.ts'

export const run = defineCommand({
    name: 'run',
    operands: '[...sources]',
    summary: 'Play a level without a screen',
    flags: {
        ...touchFlags,
        spread: {
            value: 'ms',
            help: 'Have the bot err like a person, with this standard deviation',
        },
        missRate: {
            value: 'share',
            help: 'Have the bot leave out this share of its touches, 0 to 1',
        },
        saveInput: { value: 'file', help: 'Save the touches as a touch script' },
        saveReplay: { value: 'file.scp', help: 'Save a replay' },
        ...pickFlags,
        ...conditionFlags,
        ...jsonFlag,
    },
    async run(paths, flags) {
        checkTouchFlags(flags)
        if (!flags.bot && (flags.spread ?? flags.missRate) !== undefined)
            throw new UsageError('--spread and --miss-rate go with --bot')
        const spread = (checkNumber('spread', flags.spread, { min: 0, max: 1000 }) ?? 0) / 1000
        const missRate = checkNumber('missRate', flags.missRate, { min: 0, max: 1 }) ?? 0
        const conditions = conditionsOf(flags)

        const { level, replay, ...input } = await openLevelWithInput(
            paths,
            flags,
            flags.input,
            'play',
        )
        const setup = setupOf(level.engine, conditions, { mode: 'play', replay })
        if (flags.bot && process.stderr.isTTY) note(`The bot is working out ${level.name}...`)
        const solution = flags.bot ? await solveOrGiveUp(level, setup) : undefined
        let script = solution?.script ?? input.script ?? noTouches
        if (spread > 0 || missRate > 0)
            script = humanise(script, { seed: setup.seed ?? 0, spread, missRate })

        const played = await runHeadless('play', level, {
            ...setup,
            script,
            log: replay?.log,
            record: flags.saveReplay !== undefined,
            checks: solution ? [checkUnhittable(solution)] : [],
        })
        if (solution && verdictOf([played.report]).status === 0)
            played.report.diagnostics.unshift(...nothingHit(solution).map(toDiagnostic))

        if (flags.saveInput !== undefined)
            await saveFile(
                flags.saveInput,
                formatTouchScript(replay?.log ? logToScript(replay.log) : script),
            )
        if (flags.saveReplay !== undefined) {
            if (played.replay)
                await saveFile(flags.saveReplay, await writeReplayFile(level, played.replay))
            else warn(`${flags.saveReplay} was not saved, because the play never began`)
        }
        return printRun(played, flags.json)
    },
})
