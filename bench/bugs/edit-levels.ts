import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { LevelData } from '@sonolus/core'
import { bestdoriToLevelData } from 'sonolus-bandori-engine'
import { uscToLevelData, type USCObject, type USCSlideNote } from 'sonolus-pjsekai-engine'
import type { Level } from '../../src/content/level.ts'
import { openLevel } from '../../src/node/sources.ts'

// A level of about ten seconds for each npm engine, with every archetype that its converter makes.

const bandori = (): LevelData =>
    bestdoriToLevelData([
        { type: 'BPM', beat: 0, bpm: 150 },
        { type: 'BPM', beat: 12, bpm: 180 },
        { type: 'Single', beat: 1, lane: 1 },
        { type: 'Single', beat: 1, lane: 5 },
        { type: 'Single', beat: 2.25, lane: 3 },
        { type: 'Single', beat: 2.5, lane: 3 },
        { type: 'Single', beat: 4, lane: 6, flick: true },
        { type: 'Directional', beat: 5, lane: 2, direction: 'Left', width: 1 },
        { type: 'Directional', beat: 6, lane: 3, direction: 'Right', width: 3 },
        { type: 'Long', connections: [7, 9].map((beat) => ({ beat, lane: 0 })) },
        {
            type: 'Slide',
            connections: [
                { beat: 10, lane: 4 },
                { beat: 11, lane: 6 },
                { beat: 12, lane: 5, hidden: true },
                { beat: 13, lane: 4 },
                { beat: 14, lane: 5, flick: true },
            ],
        },
        { type: 'Single', beat: 11, lane: 1, flick: true },
        { type: 'Single', beat: 14, lane: 0 },
        { type: 'Slide', connections: [1, 2, 0].map((lane, i) => ({ beat: 16 + i, lane })) },
        { type: 'Directional', beat: 17, lane: 6, direction: 'Left', width: 2 },
        { type: 'Single', beat: 20, lane: 2 },
    ])

/** The notes of one colour, on one half of the stage. */
const pjsekaiNotes = (critical: boolean, side: number, first: number): USCObject[] => {
    const at = (beat: number, lane: number, size = 1) => ({
        beat: first + beat,
        lane: side * lane,
        size,
        critical,
        trace: false,
    })
    const slide = (active: boolean, ...connections: USCSlideNote['connections']): USCObject => {
        return { type: 'slide', active, critical, connections }
    }
    return [
        { type: 'single', ...at(0, 3, 1.5) },
        { type: 'single', ...at(0.5, 3) },
        { type: 'single', ...at(1.5, 4, 2), direction: 'up' },
        { type: 'single', ...at(2.5, 3), direction: critical ? 'left' : 'right' },
        { type: 'single', ...at(3.5, 5), trace: true },
        { type: 'single', ...at(4.5, 3, 0.5), trace: true, direction: critical ? 'right' : 'left' },
        slide(
            true,
            { type: 'start', ...at(6, 3), ease: 'in' },
            { type: 'attach', beat: first + 6.75, critical },
            { type: 'tick', ...at(7.5, 5), ease: 'out' },
            { type: 'ignore', ...at(8, 4, 1.5), ease: 'linear' },
            { type: 'end', ...at(9, 3) },
        ),
        slide(
            true,
            { type: 'start', ...at(10.5, 4), trace: true, ease: 'linear' },
            { type: 'tick', ...at(11, 4), trace: true, ease: 'linear' },
            { type: 'end', ...at(12, 3, 1.5), direction: critical ? 'up' : 'left' },
        ),
        slide(
            true,
            { type: 'start', ...at(13.5, 3), ease: 'linear' },
            { type: 'end', ...at(15, 3), trace: true },
        ),
        slide(
            false,
            { type: 'ignore', ...at(15.5, 2), ease: 'out' },
            { type: 'ignore', ...at(17, 4), ease: 'linear' },
        ),
        { type: 'single', ...at(17.5, 4) },
    ]
}

const pjsekai = (): LevelData =>
    uscToLevelData({
        offset: 0,
        objects: [
            { type: 'bpm', beat: 0, bpm: 150 },
            { type: 'bpm', beat: 12, bpm: 180 },
            { type: 'timeScale', beat: 4, timeScale: 1.5 },
            { type: 'timeScale', beat: 9, timeScale: 0.8 },
            ...pjsekaiNotes(false, -1, 1),
            ...pjsekaiNotes(true, 1, 2),
        ],
    })

export const openEditLevels = async (): Promise<Level[]> => {
    const folder = await mkdtemp(join(tmpdir(), 'judgeline-edits-'))
    try {
        const levels: Level[] = []
        for (const [name, make] of Object.entries({ bandori, pjsekai })) {
            const path = join(folder, `${name}.json`)
            await writeFile(path, JSON.stringify(make()))
            levels.push(await openLevel([`node_modules/sonolus-${name}-engine/dist`, path]))
        }
        return levels
    } finally {
        await rm(folder, { recursive: true })
    }
}
