import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import {
    cpSync,
    mkdirSync,
    mkdtempSync,
    readdirSync,
    readFileSync,
    rmSync,
    writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { expect, type Page, test } from '@playwright/test'
import { prepareEnvironment } from '../toolchain/environment.ts'
import { environmentFolder } from '../toolchain/folders.ts'
import { etudeData } from './app-levels.ts'
import { patternOf, type Step, stepsOf } from './support/manual.ts'

test.describe.configure({ mode: 'parallel', timeout: 240_000 })

// npm's own variables would point the reader's commands back at this repository.
const ownVariable = /^(npm_(?!config_(registry|cache))|FORCE_COLOR|INIT_CWD)/
const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ownVariable.test(name))),
    NO_COLOR: '1',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    VIRTUAL_ENV: environmentFolder,
}

const start = (command: string, cwd: string) => {
    const child = spawn(command, { cwd, env, shell: true, detached: true })
    let output = ''
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (part) => (output += part))
    return { child, closed: once(child, 'close'), output: () => stripVTControlCharacters(output) }
}

const run = async (command: string, cwd: string): Promise<string> => {
    const { closed, output } = start(command, cwd)
    expect((await closed)[0], `${command}\n${output()}`).toBe(0)
    return output()
}

const runServer = async (command: string, cwd: string, page: Page): Promise<string> => {
    const { child, closed, output } = start(command, cwd)
    try {
        const address = /http:\/\/(127\.0\.0\.1|localhost):\d+\//
        await expect.poll(output, { timeout: 30_000 }).toMatch(address)
        await page.goto(address.exec(output())![0])
        await page.getByText('Play', { exact: true }).click({ timeout: 60_000 })
        await expect(page.getByRole('img', { name: 'The stage' })).toBeVisible({ timeout: 30_000 })
        await page.goto('about:blank')
        return output()
    } finally {
        if (child.exitCode === null) process.kill(-child.pid!)
        await closed
    }
}

const follow = async (steps: Step[], folder: string, page?: Page): Promise<void> => {
    for (const step of steps) {
        if ('file' in step) writeFileSync(join(folder, step.file), step.content)
        else if ('workflow' in step) {
            // This is far from the clone, as a machine in CI is.
            const checkout = join(folder, '../ci/checkout')
            cpSync(folder, checkout, {
                recursive: true,
                filter: (path) => !/\/(node_modules|dist)$/.test(path),
            })
            for (const command of step.workflow) await run(command, checkout)
        } else {
            let output = ''
            for (const command of step.commands) {
                const serves = /^npx (judgeline serve|vite$)/.test(command)
                output += await (serves ? runServer(command, folder, page!) : run(command, folder))
            }
            for (const line of step.prints) expect(output).toMatch(patternOf(line))
        }
    }
}

/** Gives the reader an engine of each kind. */
const addEngines = (folder: string): void => {
    prepareEnvironment()
    cpSync('toolchain/lanes', join(folder, 'my-engine/lanes'), { recursive: true })
    cpSync('toolchain/requirements.txt', join(folder, 'my-engine/requirements.txt'))
    mkdirSync(join(folder, 'levels'))
    writeFileSync(join(folder, 'levels/etude.json'), JSON.stringify(etudeData))
    const build = 'scripts.build=cp -r node_modules/sonolus-bandori-engine/dist dist'
    execFileSync('npm', ['pkg', 'set', build], { cwd: folder, env })
}

let root: string

test.beforeAll(async () => {
    test.setTimeout(240_000)
    root = mkdtempSync(join(tmpdir(), 'judgeline-manual-'))
    for (const name of ['judgeline', 'installed']) mkdirSync(join(root, name))
    await run(`npm pack --ignore-scripts --pack-destination ${root}/judgeline`, '.')
    const install = /## Install\n[^]*?\n## /.exec(readFileSync('README.md', 'utf8'))![0]
    const [packing, ...installing] = stepsOf(install)
    expect(packing).toMatchObject({ commands: ['npm install', 'npm pack'] })
    await follow(installing, join(root, 'installed'))
})

test.afterAll(() => rmSync(root, { recursive: true, force: true }))

for (const name of readdirSync('docs/start')) {
    test(`${name} can be followed from a packed install`, async ({ page }) => {
        const folder = join(root, name.replace('.md', ''))
        execFileSync('cp', ['-a', join(root, 'installed'), folder])
        if (name === 'test-an-engine.md') addEngines(folder)
        const steps = stepsOf(readFileSync(join('docs/start', name), 'utf8'))
        expect(steps.length).toBeGreaterThan(1)
        await follow(steps, folder, page)
    })
}
