import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { cac, type CAC } from 'cac'
import { ContentError, messageOf } from '../content/errors.ts'
import { EngineFault } from '../runtime/fault.ts'
import { packageFolder } from '../node/disk.ts'
import { parseArguments, UsageError } from './arguments.ts'
import { registerMerge } from './commands/merge.ts'
import { registerRun } from './commands/run.ts'
import { registerScreenshot } from './commands/screenshot.ts'
import { registerServe } from './commands/serve.ts'
import { colors, complain, note } from './output/terminal.ts'
import { registerTest } from './commands/test.ts'
import { registerWatch } from './commands/watch.ts'

const commands: ((cli: CAC) => void)[] = [
    registerServe,
    registerRun,
    registerWatch,
    registerTest,
    registerMerge,
    registerScreenshot,
]

/** Reports an error in words, and gives the exit status for it. */
export const fail = (error: unknown): number => {
    const isUsage = error instanceof Error && error.name === 'CACError'
    if (isUsage || error instanceof UsageError || error instanceof ContentError) {
        complain(error.message + (isUsage ? '. See "judgeline --help"' : ''))
    } else if (error instanceof EngineFault) {
        complain(error.message)
    } else {
        complain(`Judgeline itself failed: ${messageOf(error)}`)
        note(colors.dim('Set JUDGELINE_DEBUG=1 for a stack trace to put in a bug report.'))
    }
    if (process.env.JUDGELINE_DEBUG && error instanceof Error) note(error.stack)
    return isUsage || error instanceof UsageError || error instanceof ContentError ? 2 : 1
}

const createProgram = (): CAC => {
    const manifest = readFileSync(join(packageFolder, 'package.json'), 'utf8')
    const cli = cac('judgeline')
    for (const register of commands) register(cli)
    return cli.help().version((JSON.parse(manifest) as { version: string }).version)
}

/** Runs a command line. A command's action may return its exit status. */
export const runProgram = async (args: readonly string[]): Promise<number> => {
    try {
        const cli = createProgram()
        parseArguments(cli, args)
        if (cli.options.help || cli.options.version) return 0
        if (!cli.matchedCommand) {
            const names = cli.commands.map(({ name }) => name).join(', ')
            const problem = cli.args.length
                ? `There is no command "${cli.args[0]}"`
                : 'Give a command'
            throw new UsageError(`${problem}. The commands are ${names}; see "judgeline --help"`)
        }
        const status: unknown = await cli.runMatchedCommand()
        return typeof status === 'number' ? status : 0
    } catch (error) {
        return fail(error)
    }
}
