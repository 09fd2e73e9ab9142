import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
    loadLevel,
    startPlay,
    startPreview,
    startTutorial,
    startWatch,
} from '../../src/testing-api/index.ts'
import { builds, sourceOf } from '../builds.ts'

const files = [
    { file: 'EngineConfiguration', start: startPlay },
    { file: 'EnginePlayData', start: startPlay },
    { file: 'EngineWatchData', start: startWatch },
    { file: 'EnginePreviewData', start: startPreview },
    { file: 'EngineTutorialData', start: startTutorial },
]

describe.each(builds)('loading $name', (build) => {
    test.each(files)(
        'knows every key of $file, and would warn of another',
        async ({ file, start }) => {
            expect((await start(await loadLevel(sourceOf(build)))).diagnostics).toEqual([])

            const copy = mkdtempSync(join(tmpdir(), 'judgeline-toolchain-'))
            onTestFinished(() => rmSync(copy, { recursive: true }))
            cpSync(sourceOf(build), copy, { recursive: true })
            const path = join(copy, 'engine', file)
            const json = gunzipSync(readFileSync(path)).toString()
            writeFileSync(path, json.replace('{', '{"novelty":1,'))

            expect((await start(await loadLevel(copy))).diagnostics).toMatchObject([
                { code: 'unknown-key', message: expect.stringContaining('"novelty"') },
            ])
        },
    )
})
