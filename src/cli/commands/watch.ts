import type { CAC } from 'cac'
import { watchHeadless } from '../../tester/headless.ts'
import { withSourceFlags, type SourceFlags } from '../arguments.ts'
import { openWatched } from '../run-files.ts'
import { setupOf, withRunFlags, type RunFlags } from '../flags.ts'
import { printRun } from '../output/run-report.ts'

type Flags = SourceFlags & RunFlags & { replay?: unknown }

const watch = async (sources: string[], flags: Flags): Promise<number> => {
    const { level, replay } = await openWatched(sources, flags)
    return printRun(
        await watchHeadless(level, { ...setupOf(flags, level.engine), replay }),
        flags.json,
    )
}

export const registerWatch = (cli: CAC): void => {
    const command = cli
        .command('watch [...sources]', 'Run watch mode without a screen')
        .option('--replay <file.scp>', 'Watch a replay, in place of autoplay')
    withRunFlags(withSourceFlags(command)).action(watch)
}
