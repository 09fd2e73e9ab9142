import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { clean } from '../../node/terminal.ts'
import { shellWord } from './reproduce.ts'

test.skipIf(process.platform === 'win32')(
    'a shell reads back any word, also from a terminal',
    () => {
        const words = [
            'plain.scp',
            '',
            'a b',
            "it's",
            '$(echo x)`echo y`',
            '"\\n',
            '~',
            '#SPEED=2',
            '*',
            '=ls',
            '!!',
            '曲',
            "-\x1b[31m%s'\\",
            'a\nb\n\n',
            '\u202e\t',
        ]
        const line = clean(`printf '%s\\0' ${words.map(shellWord).join(' ')}`)
        expect(execFileSync('sh', ['-c', line], { encoding: 'utf8' }).split('\0')).toEqual([
            ...words,
            '',
        ])
    },
)
