import { cac } from 'cac'
import { expect, test } from 'vitest'
import { listFlag, numberFlag, parseArguments, textFlag } from './arguments.ts'

test('values arrive as they were typed', () => {
    const cli = cac('x')
    cli.command('run [...sources]')
        .option('--level <name>', '')
        .option('--seed <n>', '')
        .option('--option <pair>', '')
        .option('--json', '')
    parseArguments(cli, [
        'run',
        '--json',
        '010',
        '--level=007',
        '--seed',
        '-1',
        '--option',
        'a=1',
        '--option',
        '1e3',
        'b',
    ])
    expect(cli.args).toEqual(['010', 'b'])
    expect(cli.options).toMatchObject({
        json: true,
        level: '007',
        seed: '-1',
        option: ['a=1', '1e3'],
    })
})

test('unusable values are refused by name', () => {
    expect(numberFlag('--fps', '59.94', { min: 1 })).toBe(59.94)
    expect(() => numberFlag('--fps', '', { min: 0 })).toThrow(
        '--fps should be a number from 0, not ""',
    )
    expect(() => numberFlag('--port', '1.5', { integer: true })).toThrow('whole number')
    expect(() => textFlag('--level', ['a', 'b'])).toThrow('--level can be given only once')
    expect(() => listFlag('--option', ['a', true])).toThrow('--option needs a value')
})
