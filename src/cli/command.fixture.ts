import { spawnSync, type SpawnSyncReturns } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { afterAll } from 'vitest'
import { tapLevel, type Variation } from '../tester/engines.fixture.ts'
import { shellWord } from './test/reproduce.ts'

// Runs the built command, since the workers of `test` load from dist, in a folder of its own.
const cli = resolve('dist/lib/cli.js')
export const folder = mkdtempSync(join(tmpdir(), 'judgeline-test-'))
afterAll(() => rmSync(folder, { recursive: true }))

const outcome = ({ status, stdout, stderr }: SpawnSyncReturns<string>) => ({
    status,
    stdout,
    stderr,
    get levels() {
        return JSON.parse(stdout).levels
    },
})
const spawning = { cwd: folder, encoding: 'utf8' } as const
export const judgeline = (...args: string[]) =>
    outcome(spawnSync(process.execPath, [cli, ...args], spawning))
/** `command` is a line for a POSIX shell, in which `judgeline` is the built command. */
export const inShell = (command: string) => {
    const definition = `judgeline() { ${[process.execPath, cli].map(shellWord).join(' ')} "$@"; }`
    return outcome(spawnSync('sh', ['-c', `${definition}; ${command}`], spawning))
}

export const write = (path: string, content: unknown) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(
        join(folder, path),
        typeof content === 'string' ? content : JSON.stringify(content),
    )
    return path
}
export const read = (path: string) => readFileSync(join(folder, path), 'utf8')

/** An engine's build folder, with sprites and a clip that the free pack has. */
export const build = (name: string, variation?: Variation, hasWatch = false) => {
    const { engine } = tapLevel(variation)
    const skin = {
        sprites: ['#NOTE_HEAD_CYAN', '#LANE', 'missing'].map((sprite, id) => ({
            name: sprite,
            id,
        })),
    }
    const effect = { clips: [{ name: '#PERFECT', id: 0 }] }
    write(`${name}/EngineConfiguration`, engine.configuration)
    write(`${name}/EnginePlayData`, { ...engine.play, skin, effect })
    if (hasWatch) write(`${name}/EngineWatchData`, { ...engine.watch, skin, effect })
    return name
}
export const chart = (path: string, variation?: Variation) => write(path, tapLevel(variation).data)
