import type { ProjectLevel } from 'judgeline/script'
import { neonHarbourCover, paperLanternsCover } from './art/covers.ts'
import { toBandori } from './chart/bandori.ts'
import { toPjsekai } from './chart/pjsekai.ts'
import { readChart } from './chart/read-chart.ts'
import { renderSong } from './music/render.ts'
import { neonHarbour } from './songs/neon-harbour.ts'
import { paperLanterns } from './songs/paper-lanterns.ts'

export type NpmEngineLevel = Required<ProjectLevel> & {
    engine: 'bandori' | 'pjsekai'
    music: () => Uint8Array
    cover: () => Uint8Array
}

/** A level for each of the engines that come from npm. */
export const npmEngineLevels: readonly NpmEngineLevel[] = [
    {
        engine: 'bandori',
        name: 'paper-lanterns',
        title: 'Paper Lanterns',
        artists: 'Judgeline',
        author: 'Judgeline',
        description: 'Bright pop on seven lanes. Taps come first, then slides, then flicks.',
        rating: 9,
        data: toBandori(readChart(paperLanterns)),
        music: () => renderSong(paperLanterns),
        cover: paperLanternsCover,
    },
    {
        engine: 'pjsekai',
        name: 'neon-harbour',
        title: 'Neon Harbour',
        artists: 'Judgeline',
        author: 'Judgeline',
        description: 'A night drive through taps, slides, flicks and traces.',
        rating: 11,
        data: toPjsekai(readChart(neonHarbour)),
        music: () => renderSong(neonHarbour),
        cover: neonHarbourCover,
    },
]
