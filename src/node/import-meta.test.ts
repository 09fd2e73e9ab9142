import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, expect, test } from 'vitest'
import { wav } from '../content/samples.fixture.ts'
import { bundleForNode, bundleForPage } from './bundle.ts'
import { openModule, runBundle } from './module.ts'
import { openLevel } from './sources.ts'

const root = realpathSync(mkdtempSync(join(tmpdir(), 'meta-')))
afterAll(() => rmSync(root, { recursive: true }))

const files = {
    'engine.ts': `
        import { defineEngine, defineProject, PlayArchetype } from 'judgeline/script'
        import * as song from './my songs/song.ts'
        import { text } from './old.cjs'
        class Note extends PlayArchetype {}
        const description = JSON.stringify([import.meta.url, ...song.places, text])
        export default defineProject({
            engine: defineEngine({ name: 'mine', description, play: { archetypes: [Note] } }),
            levels: [{ name: 'one', data: { bgmOffset: 0, entities: [] }, music: song.music }],
        })`,
    'my songs/song.ts': `#!/usr/bin/env node
        const { filename, dirname } = import.meta
        export const places = [import.meta.url, filename, dirname, import.meta.resolve('../a.png')]
        export const music = new URL('song.wav', import.meta.url) // No newline ends this file.`,
    'my songs/song.wav': wav(2),
    'old.cjs': `exports.text = 'import.meta.url'`,
}

/** Writes the project into a folder of its own, and gives the path of its module. */
const project = (name, changes = {}) => {
    for (const [path, content] of Object.entries({ ...files, ...changes })) {
        mkdirSync(dirname(join(root, name, path)), { recursive: true })
        writeFileSync(join(root, name, path), content)
    }
    return join(root, name, 'engine.ts')
}

test.each([
    ['Node', bundleForNode],
    ['a page', bundleForPage],
    ['a static site', (path) => bundleForPage(path, { minify: true })],
])('each file has its own import.meta in the bundle for %s', async (_, bundle) => {
    const exports = await runBundle((await bundle(project('first'))).code)
    const url = pathToFileURL(root).href
    expect(JSON.parse((exports.default ?? exports).engine.description)).toEqual([
        `${url}/first/engine.ts`,
        `${url}/first/my%20songs/song.ts`,
        join(root, 'first', 'my songs', 'song.ts'),
        join(root, 'first', 'my songs'),
        `${url}/first/a.png`,
        'import.meta.url',
    ])
})

test('a URL is an asset, and is among the inputs', async () => {
    const path = project('first')
    expect((await openLevel([path])).music.seconds).toBe(2)
    expect((await openModule(path)).inputs.toSorted()).toEqual(
        Object.keys(files)
            .map((name) => join(root, 'first', name))
            .toSorted(),
    )
})

test('the hash is the same wherever the folder lies', async () =>
    expect((await openModule(project('second'))).hash).toBe(
        (await openModule(project('first'))).hash,
    ))

test('a package is resolved from the file that asks', async () => {
    const path = project('packages', {
        'engine.ts': `export { found } from './deep/ask.ts'`,
        'deep/ask.ts': `export const found = ['art', 'fs'].map((name) => import.meta.resolve(name))`,
        'deep/node_modules/art/index.js': '',
    })
    expect((await runBundle((await bundleForNode(path)).code)).found).toEqual([
        `${pathToFileURL(root).href}/packages/deep/node_modules/art/index.js`,
        'node:fs',
    ])
})

test.each([
    ['const url = import.meta.url; const = 1', /song\.ts:1:36: Expected identifier/],
    [
        `export const places = [], music = new URL('https://example.invalid/a.mp3')`,
        'engine.ts: the asset https://example.invalid/a.mp3 is not a file',
    ],
])('a mistake names its place: %#', (source, message) =>
    expect(openModule(project('broken', { 'my songs/song.ts': source }))).rejects.toThrow(message),
)
