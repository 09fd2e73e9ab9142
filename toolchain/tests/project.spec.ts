import { spawnSync } from 'node:child_process'
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs'
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest'
import { serve } from '../../e2e/support/serve.ts'
import { openSite } from '../../src/content/sources/site.ts'
import { loadLevel, startPlay } from '../../src/testing-api/index.ts'
import { environmentFolder, oldReleaseFolder, toolchainFolder } from '../folders.ts'

// Each test has a copy of `lanes` as an author would keep it, in `my-project` with a `.venv`.
let folder: string
const inProject = (...steps: string[]): string => join(folder, 'my-project', ...steps)

beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'judgeline-project-'))
    cpSync(join(toolchainFolder, 'lanes'), inProject('lanes'), { recursive: true })
    symlinkSync(environmentFolder, inProject('.venv'), 'junction')
})
afterEach(() => rmSync(folder, { recursive: true }))

const edit = (file: string, before: string, after: string): void => {
    const text = readFileSync(inProject('lanes', file), 'utf8')
    expect(text).toContain(before)
    writeFileSync(inProject('lanes', file), text.replace(before, after))
}

const judgeline = (args: string, env = {}) =>
    spawnSync(process.execPath, [join(toolchainFolder, '../dist/lib/cli.js'), ...args.split(' ')], {
        cwd: folder,
        encoding: 'utf8',
        env: { ...process.env, ...env },
    })

const assertion = 'assert self.lane == 0, "The note is outside the middle lane"'
const lines = readFileSync(join(toolchainFolder, 'lanes/play.py'), 'utf8').split('\n')
const line = lines.findIndex((text) => text.includes(assertion)) + 1
const place = `${join('my-project', 'lanes', 'play.py')}:${line}`
const failure = `assertion failed: The note is outside the middle lane (${place}), after logging -1`
const failingRun = 'run my-project --debug --option middleOnly=1 --json'

test('a project plays, and nothing is written into it', () => {
    const files = (): string[] => [inProject(), inProject('lanes')].flatMap((at) => readdirSync(at))
    const before = files()
    const { status, stdout, stderr } = judgeline('run my-project --bot --json')
    expect([status, stderr]).toEqual([0, ''])
    expect(JSON.parse(stdout).result).toMatchObject({ grade: 'allPerfect', perfect: 6 })
    expect(files()).toEqual(before)
})

test('a failed assertion is an error with its message, file and line', () => {
    const { status, stdout } = judgeline(failingRun)
    expect(status).toBe(1)
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
        { code: 'debug-pause', severity: 'error', message: failure, entity: 1, count: 3 },
        { archetype: 'HeavyNote', message: expect.stringContaining(place), count: 1 },
    ])
})

test('a default `test` finds it, and the option that it needs', () => {
    const { status, stdout } = judgeline('test my-project --json')
    expect(status).toBe(1)
    const [finding] = JSON.parse(stdout).levels[0].diagnostics
    expect(finding).toMatchObject({ message: failure, condition: ['middleOnly=1'] })
})

test('the testing API gives the same message', async () => {
    const level = await loadLevel(inProject('lanes'), { python: environmentFolder })
    const play = await startPlay(level, { debug: true, options: { middleOnly: true } })
    play.runToEnd()
    expect(play.diagnostics[0]?.message).toContain(`${place}), after logging -1`)
})

test("a check inside sonolus.py is placed in the author's code", () => {
    edit('play.py', assertion, 'debug_log(Array(1, 2)[self.lane * 5])')
    appendFileSync(inProject('lanes/play.py'), '\nfrom sonolus.script.array import Array\n')
    const [{ message }] = JSON.parse(judgeline(failingRun).stdout).diagnostics
    expect(message).toMatch(/^assertion failed: .*index/i)
    expect(message).toContain(`(${place})`)
})

test("an author's own pause is not taken for the assertion with that number", () => {
    edit('play.py', assertion, `debug_log(1); debug_pause(); ${assertion}`)
    appendFileSync(inProject('lanes/play.py'), '\nfrom sonolus.script.debug import debug_pause\n')
    expect(JSON.parse(judgeline(failingRun).stdout).diagnostics.slice(0, 2)).toMatchObject([
        { message: 'the engine called DebugPause after logging -1, 1', count: 5 },
        { message: expect.stringContaining('middle lane'), count: 3 },
    ])
})

test.each([
    ['self.no_such_field += 1', /CompilationError: .*no_such_field/],
    ['assert (', /SyntaxError: /],
])('`%s` is an error with its file and line', (code, reason) => {
    edit('play.py', assertion, code)
    const { status, stderr } = judgeline('test my-project')
    expect(status).toBe(2)
    expect(stderr).toContain(`error ${place}: `)
    expect(stderr).toMatch(reason)
    expect(stderr).not.toContain('site-packages')
})

test('`test` builds once for all its threads, and keeps what the project prints out of the report', () => {
    edit('project.py', '[make_level()]', '[make_level(), second]')
    edit(
        'project.py',
        'data = ',
        'print("built")\nsecond = make_level()\nsecond.name = "b"\ndata = ',
    )
    const { stdout, stderr } = judgeline(
        'test my-project --jobs 2 --pass untouched --debug --option middleOnly=1 --json',
    )
    expect(stderr.match(/^built$/gm)).toHaveLength(1)
    const failed = { diagnostics: [{ message: failure }] }
    expect(JSON.parse(stdout).levels).toMatchObject([failed, failed])
})

test('a skin or music that is missing is left out, with a warning', () => {
    edit('project.py', 'name="lanes"', 'name="lanes", skin="absent"')
    edit('level.py', 'name="six-notes"', 'name="six-notes", bgm="absent.mp3"')
    const { status, stderr } = judgeline('run my-project')
    expect(status).toBe(0)
    expect(stderr).toMatch(/no skin "absent"[^]*absent.mp3 could not be read/)
})

test('with a release that lists no assertions, a failure is reported by its code', () => {
    mkdirSync(inProject('old'))
    writeFileSync(
        inProject('old/project.py'),
        `from sonolus.script.archetype import PlayArchetype, imported
from sonolus.script.engine import Engine, EngineData, PlayMode
from sonolus.script.level import Level, LevelData
from sonolus.script.project import Project

class Note(PlayArchetype):
    lane: float = imported()

    def preprocess(self):
        assert self.lane == 0, "Off the lane"

engine = Engine(name="old", data=EngineData(play=PlayMode(archetypes=[Note])))
level = Level(name="one", data=LevelData(bgm_offset=0, entities=[Note(lane=1)]))
project = Project(engine=engine, levels=[level])
`,
    )
    const { status, stderr } = judgeline('run my-project/old --debug --python my-project/.venv', {
        PYTHONPATH: oldReleaseFolder,
    })
    expect(status).toBe(1)
    expect(stderr).toContain('does not list its assertions')
    expect(stderr).toMatch(
        /Note.preprocess, entity 0: the engine called DebugPause after logging \d/,
    )
})

test('`serve` builds again on each save, and outlives a broken one', async () => {
    // This build changes a file of the project, which must not start another.
    appendFileSync(inProject('lanes/project.py'), 'open("builds.txt", "a").write("x")\n')
    const server = await serve([inProject()])
    onTestFinished(server.stop)
    const site = await openSite(server.url, { loadScript: async () => ({}) })
    const served = (): Promise<string> =>
        site.catalog().then(({ levels }) => JSON.stringify(levels[0]!.engine.assertions), String)
    const soon = { timeout: 30_000, interval: 200 }

    expect(await served()).toContain(`play.py:${line}`)
    edit('play.py', assertion, 'assert (')
    await expect.poll(served, soon).toContain(`play.py:${line}: SyntaxError`)
    edit('play.py', 'assert (', 'assert self.lane > 0, "Too far left"')
    await expect.poll(served, soon).toContain('Too far left')
    await expect.poll(() => server.output().match(/were reloaded/g), soon).toHaveLength(2)
    expect(readFileSync(inProject('builds.txt'), 'utf8')).toBe('xx')
})
