import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { png, wav } from '../content/samples.fixture.ts'
import { bundleForPage } from './bundle.ts'
import { openModule, runBundle } from './module.ts'
import { openLevel } from './sources.ts'

const folder = mkdtempSync(join(tmpdir(), 'module-'))
afterAll(() => rmSync(folder, { recursive: true }))

const write = (name, content) => {
    writeFileSync(join(folder, name), content)
    return join(folder, name)
}

const inputs = [
    write('song.wav', wav(2)),
    write('cover.png', png()),
    write('name.ts', 'export const name: string = "mine"'),
]
write('tsconfig.json', JSON.stringify({ compilerOptions: { paths: { '@/*': ['./*'] } } }))
const source = `
import { readFileSync } from 'node:fs'
import { defineEngine, defineProject, PlayArchetype } from 'judgeline/script'
import cover from './cover.png'
import { name } from '@/name.ts'

class Note extends PlayArchetype {}

export default defineProject({
    engine: defineEngine({ name, play: { archetypes: [Note] } }),
    effect: { name: 'own', clips: { Hit: () => readFileSync(new URL('song.wav', import.meta.url)) } },
    levels: [{ name: 'one', data: { bgmOffset: 0, entities: [] }, music: 'song.wav', cover }],
})`
const path = write('engine.ts', source)

test('a module outside the repository is a source, with its assets given in any way', async () => {
    const level = await openLevel([path])
    expect(level).toMatchObject({ name: 'one', music: { seconds: 2 }, skin: { name: 'pixel' } })
    expect(level.engine.play.archetypes).toMatchObject([{ name: 'Note' }])
    expect(level.effect.clips.get('Hit').bytes).toEqual(wav(2))
    expect(await level.entry.thumbnail.read()).toEqual(png())
})

test('its inputs are known, and its hash follows its code', async () => {
    const before = await openModule(path)
    expect(before.inputs.toSorted()).toEqual([...inputs, path].toSorted())
    expect((await openModule(path)).hash).toBe(before.hash)
    write('engine.ts', source.replace('PlayArchetype {}', 'PlayArchetype { touch() {} }'))
    expect((await openModule(path)).hash).not.toBe(before.hash)
})

test("the page's bundle exports the engine, needs no Node, and maps to the source", async () => {
    const { code } = await bundleForPage(path)
    expect(code).not.toMatch(/^import /m)
    expect(JSON.parse(atob(code.split('base64,').at(-1))).sources).toContain('engine.ts')
    expect((await runBundle(code)).engine.name).toBe('mine')
})

test('a module may pass on all of judgeline/script, and the names of its types', async () => {
    write('api.ts', `export * from 'judgeline/script'; export { Project } from 'judgeline/script'`)
    const passing = write('passing.ts', source.replace(`'judgeline/script'`, `'./api.ts'`))
    expect((await openLevel([passing])).engine.name).toBe('mine')
})

test('a name that judgeline/script does not export is given in the error that it causes', async () => {
    const faulty = write('faulty.ts', source.replaceAll('defineEngine', 'defineEngin'))
    await expect(openModule(faulty)).rejects.toThrow(
        /faulty\.ts:\d+:\d+: defineEngin is not a function; judgeline\/script does not export "defineEngin"$/,
    )
})

test('such a name gives a warning where it is used only later, and sound names give none', async () => {
    const late = `import * as j from 'judgeline/script'\n${source}`.replace(
        'PlayArchetype {}',
        'PlayArchetype { touch() { j.time() + j.tyme() } }',
    )
    expect((await openLevel([write('late.ts', late)])).warnings).toEqual([
        { code: 'unknown-name', message: 'judgeline/script does not export "tyme"' },
    ])
    expect((await openLevel([path])).warnings).toEqual([])
})
