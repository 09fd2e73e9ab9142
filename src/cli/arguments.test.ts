import { expect, test } from 'vitest'
import { parseArguments } from './arguments.ts'

const flags = {
    level: { value: 'name' },
    seed: { value: 'n' },
    saveInput: { value: 'file' },
    option: { value: 'pair', repeats: true },
    host: { value: 'host', bare: 'all' },
    json: {},
}
const parse = (line) => parseArguments(flags, line.split(' '))

test('values arrive as they were typed', () => {
    expect(parse('--json 010 --level=007 --seed -1 --option a=1 --option 1e3 b -- --c')).toEqual({
        operands: ['010', 'b', '--c'],
        values: { json: true, level: '007', seed: '-1', option: ['a=1', '1e3'] },
    })
})

test.each([
    ['--save-input a', { saveInput: 'a' }],
    ['--saveInput a', { saveInput: 'a' }],
    ['--level=-a', { level: '-a' }],
    ['--no-json', { json: false }],
    ['--json=false', { json: false }],
    ['--host', { host: 'all' }],
    ['--host --json', { host: 'all', json: true }],
    ['--host ::1', { host: '::1' }],
])('%s is read as %j', (line, values) => {
    expect(parse(line)).toEqual({ operands: [], values })
})

test.each([
    ['--level a --level b', '--level can be given only once'],
    ['--option', '--option needs a value'],
    ['--level --json', '--level needs a value'],
    ['--json=yes', '--json takes no value'],
    ['--levle a', 'Unknown option `--levle`'],
    ['--constructor', 'Unknown option `--constructor`'],
    ['-x', 'Unknown option `-x`'],
])('%s is refused', (line, message) => {
    expect(() => parse(line)).toThrow(message)
})
