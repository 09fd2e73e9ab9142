import { openLevelWithInput } from '../../node/inputs.ts'
import { runHeadless } from '../../tester/headless.ts'
import { defineCommand } from '../arguments.ts'
import { conditionFlags, conditionsOf, jsonFlag, pickFlags, setupOf } from '../flags.ts'
import { printRun } from '../output/run-report.ts'

export const watch = defineCommand({
    name: 'watch',
    operands: '[...sources]',
    summary: 'Run watch mode without a screen',
    flags: {
        replay: { value: 'file.scp', help: 'Watch a replay, in place of autoplay' },
        ...pickFlags,
        ...conditionFlags,
        ...jsonFlag,
    },
    async run(paths, flags) {
        const conditions = conditionsOf(flags)
        const { level, replay } = await openLevelWithInput(paths, flags, flags.replay, 'watch')
        const setup = setupOf(level.engine, conditions, { mode: 'watch', replay })
        return printRun(await runHeadless('watch', level, { ...setup, replay }), flags.json)
    },
})
