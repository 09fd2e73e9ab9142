import type { PassName } from '../../tester/findings.ts'
import type { LevelReport } from '../../tester/passes/test-level.ts'
import { clean, colors, note } from '../../node/terminal.ts'
import { oneLine } from './findings.ts'
import { levelLine } from './test-report.ts'

export type Progress = {
    onPass(level: string, pass: PassName | 'loading'): void
    onReport(report: LevelReport): void
}

/** A line on standard error for each level done and, on a terminal, one for those under way. */
export const createProgress = (total: number, strict: boolean): Progress => {
    const { stderr } = process
    const running = new Map<string, string>()
    let done = 0

    const erase = (): void => void (stderr.isTTY && stderr.write('\r\x1b[K'))
    const show = (): void => {
        if (!stderr.isTTY) return
        const status = [...running].map(([level, pass]) => `${level}: ${pass}`).join('  ')
        // Wide characters take two columns, and a line that wraps could not be erased.
        const room = /^[ -~]*$/.test(status) ? stderr.columns - 1 : stderr.columns / 2 - 1
        stderr.write(clean(oneLine(status)).slice(0, room))
    }

    return {
        onPass(level, pass) {
            running.set(level, pass)
            erase()
            show()
        },
        onReport(report) {
            running.delete(report.level)
            erase()
            const count = `${String(++done).padStart(String(total).length)}/${total}`
            note(`${colors.dim(count)} ${levelLine(report, strict)}`)
            show()
        },
    }
}
