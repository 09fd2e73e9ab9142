import { spawn } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { build, chart, folder, write } from '../command.fixture.ts'

const patiently = { timeout: 60_000 }

/** Starts the built `serve`, and gives what it has printed on standard error. */
const serve = async (...sources) => {
    const args = [resolve('dist/lib/cli.js'), 'serve', ...sources, '--port', '0']
    const child = spawn(process.execPath, args, { cwd: folder })
    onTestFinished(() => child.kill())
    const output = { stdout: '', stderr: '' }
    for (const name of Object.keys(output)) child[name].on('data', (text) => (output[name] += text))
    await expect.poll(() => output.stdout, patiently).toContain('Judgeline is at')
    return () => output.stderr
}

const project = (head) => `${head}
import * as j from 'judgeline/script'
export default j.defineProject({ engine: j.defineEngine({ name: 'own', play: { archetypes: [] } }) })`

test.each([
    ['has a syntax error', 'export const = 1', 'Expected identifier'],
    ['throws', 'throw new Error("not yet")', 'not yet'],
    ['does not exist yet', undefined, 'Could not resolve'],
])(
    'serve recovers when a newly imported file that %s is mended',
    async (name, content, message) => {
        const errors = await serve(write(`${name}/src/engine.ts`, project('')))
        if (content) write(`${name}/lib/new.ts`, content)
        write(`${name}/src/engine.ts`, project("import '../lib/new.ts'"))
        await expect.poll(errors, patiently).toContain(message)
        write(`${name}/lib/new.ts`, 'export const mended = 1')
        await expect.poll(errors, patiently).toContain('were reloaded')
    },
)

test('serve is quiet while a build folder is rewritten, and speaks if it stays gone', async () => {
    const errors = await serve(build('dist'), chart('song.json'))
    rmSync(join(folder, 'dist'), { recursive: true })
    await sleep(1200)
    write('dist/EnginePlayData', '{"archety')
    await sleep(1200)
    build('dist')
    await expect.poll(errors, patiently).toContain('were reloaded')
    expect(errors()).toBe('The sources changed, and were reloaded.\n')

    rmSync(join(folder, 'dist'), { recursive: true })
    await expect.poll(errors, patiently).toContain('dist: no such file or folder')
})
