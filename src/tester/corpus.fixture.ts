import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { openLevel } from '../node/sources.ts'
import type { Level } from '../content/level.ts'
import { parseTouchScript, type TouchScript } from '../replay/touch-script.ts'
import type { Judgment } from '../runtime/scoring/result.ts'

/** Real levels and plays, for the tests that run when `JUDGELINE_CORPUS` names their folder. */
const root = process.env.JUDGELINE_CORPUS

export const hasCorpus = Boolean(root)

export type CorpusLevel = { engine: string; name: string; open(): Promise<Level> }

export type CorpusPlay = {
    name: string
    level: CorpusLevel
    script: TouchScript
    expected: { index: number; judgment: Judgment; accuracy: number }[]
}

const pathOf = (...parts: string[]): string => join(root!, 'data', ...parts)
const list = (...parts: string[]): string[] => (root ? readdirSync(pathOf(...parts)) : [])

export const corpusLevels: CorpusLevel[] = list('levels').flatMap((engine) =>
    list('levels', engine).map((file) => ({
        engine,
        name: file.replace(/\.\w+$/, ''),
        open: () =>
            openLevel([
                `node_modules/sonolus-${engine}-engine/dist`,
                pathOf('levels', engine, file),
            ]),
    })),
)

export const corpusPlays: CorpusPlay[] = list('plays')
    .filter((file) => file.endsWith('.touches.json'))
    .map((file) => {
        const name = file.replace('.touches.json', '')
        const expected = JSON.parse(
            readFileSync(pathOf('plays', `${name}.expected.json`), 'utf8'),
        ) as { notes: CorpusPlay['expected'] }
        return {
            name,
            level: corpusLevels.find((level) => name.startsWith(`${level.engine}-${level.name}-`))!,
            script: parseTouchScript(readFileSync(pathOf('plays', file)), file),
            expected: expected.notes,
        }
    })
