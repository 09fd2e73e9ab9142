import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { LevelData } from '@sonolus/core'
import { toBandori } from '../../levels/chart/bandori.ts'
import { toPjsekai } from '../../levels/chart/pjsekai.ts'
import { toStarlane } from '../../levels/chart/starlane.ts'
import starlaneProject from '../../levels/starlane/index.ts'
import type { Engine } from '../../src/content/level.ts'
import { loadLevel } from '../../src/content/load.ts'
import { catalogFromModule } from '../../src/content/project/project.ts'
import { chooseOptions } from '../../src/driver/options.ts'
import { openModule } from '../../src/node/module.ts'
import { openLevel } from '../../src/node/sources.ts'
import { bandoriChart, pjsekaiChart, starlaneChart } from './charts.ts'
import { bugsOf, type GraphSlips } from './graph-slip.ts'
import { importSlips } from './import-slips.ts'
import { inputSlips } from './input-slips.ts'
import type { Bug, Kind, Subject } from './kinds.ts'
import { optionSlips } from './option-slips.ts'
import { sceneSlips } from './scene-slips.ts'
import { starlaneSlips, type SourceSlip } from './starlane-slips.ts'

const inScratchFolder = async <T>(work: (folder: string) => Promise<T>): Promise<T> => {
    const folder = await mkdtemp(join(tmpdir(), 'judgeline-bugs-'))
    try {
        return await work(folder)
    } finally {
        await rm(folder, { recursive: true })
    }
}

const graphSlips: Record<Exclude<Kind, 'import'>, GraphSlips> = {
    ...inputSlips,
    ...optionSlips,
    ...sceneSlips,
    // Nodes have no state and no chance but the runtime's, so two equal plays cannot differ.
    repeat: () => [],
}

const npmSubject = async (name: string, data: LevelData): Promise<Subject> => {
    const level = await inScratchFolder(async (folder) => {
        const file = join(folder, `${name}.json`)
        await writeFile(file, JSON.stringify(data))
        return openLevel([`node_modules/sonolus-${name}-engine/dist`, file])
    })
    return {
        level,
        slips: (kind, shuffle) =>
            kind === 'import'
                ? importSlips(level).map(shuffle)
                : graphSlips[kind](level.engine).map(function* (forms) {
                      for (const form of shuffle(forms)) yield* bugsOf(level, form, shuffle)
                  }),
    }
}

const editStarlane = ([says, file, from, to]: SourceSlip): Promise<Engine> =>
    inScratchFolder(async (folder) => {
        for (const part of ['starlane', 'layouts'])
            await cp(join('levels', part), join(folder, part), { recursive: true })
        const path = join(folder, 'starlane', file)
        const source = await readFile(path, 'utf8')
        if (!source.includes(from))
            throw new Error(`"${says}" needs levels/starlane/${file} to contain "${from}"`)
        await writeFile(path, source.replace(from, to))
        const project = join(folder, 'project.ts')
        await writeFile(
            project,
            "import { engine } from './starlane/engine.ts'\nexport default { engine, levels: [] }",
        )
        return (await openModule(project)).catalog.engines[0]!.loaded!
    })

const starlaneSubject = async (): Promise<Subject> => {
    const levels = [{ name: 'starlane', data: toStarlane(starlaneChart) }]
    const catalog = await catalogFromModule({ default: { ...starlaneProject, levels } }, 'starlane')
    const level = await loadLevel(catalog.levels[0]!)
    const bugOf = (slip: SourceSlip): Bug => {
        const [says, , , , { options, ...conditions } = {}] = slip
        return {
            says,
            trigger: { ...conditions, options: chooseOptions(level.engine, options) },
            plant: async () => ({ ...level, engine: await editStarlane(slip) }),
        }
    }
    return {
        level,
        slips: (kind, shuffle) =>
            kind === 'import'
                ? importSlips(level).map(shuffle)
                : starlaneSlips[kind].map((slip) => [bugOf(slip)]),
    }
}

/** The engines that bugs are planted in. */
export const subjects: Record<string, () => Promise<Subject>> = {
    bandori: () => npmSubject('bandori', toBandori(bandoriChart)),
    pjsekai: () => npmSubject('pjsekai', toPjsekai(pjsekaiChart)),
    starlane: starlaneSubject,
}
