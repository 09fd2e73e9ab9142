import { expect, test, vi } from 'vitest'
import { colors, print, printJson } from './terminal.ts'

const written = (isTTY, work) => {
    let output = ''
    const stdout = { isTTY, hasColors: () => true, write: (text) => (output += text) }
    const spy = vi.spyOn(process, 'stdout', 'get').mockReturnValue(stdout)
    work()
    spy.mockRestore()
    return output
}

const hostile = 'a\x1b[2J\x1b[31m\r\x07\x9b\u202eb'

test("a stranger's control characters never reach the terminal, and our colours do", () => {
    const line = () => print(`${hostile} ${colors.green(hostile)}`)
    expect(written(true, line)).toBe('ab \x1b[32mab\x1b[39m\n')
    expect(written(false, line)).toBe('ab ab\n')
})

test('JSON keeps them, escaped', () => {
    const output = written(true, () => printJson(hostile))
    expect(output).toMatch(/^[ -~]+\n$/)
    expect(JSON.parse(output)).toBe(hostile)
})
