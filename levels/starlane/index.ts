import { defineProject, type ProjectLevel } from 'judgeline/script'
import { eventHorizonCover, firstLightCover, slipstreamCover } from '../art/covers.ts'
import { readChart } from '../chart/read-chart.ts'
import { toStarlane } from '../chart/starlane.ts'
import { renderSong } from '../music/render.ts'
import type { Song } from '../music/song.ts'
import { eventHorizon } from '../songs/event-horizon.ts'
import { firstLight } from '../songs/first-light.ts'
import { slipstream } from '../songs/slipstream.ts'
import { background } from './assets/background.ts'
import { particle } from './assets/particles.ts'
import { skin } from './assets/skin.ts'
import { effect } from './assets/sounds.ts'
import { engine } from './engine.ts'

const level = (song: Song, details: Omit<ProjectLevel, 'data'>): ProjectLevel => ({
    artists: 'Judgeline',
    author: 'Judgeline',
    ...details,
    data: toStarlane(readChart(song)),
    music: () => renderSong(song),
})

export default defineProject({
    engine,
    thumbnail: firstLightCover,
    skin,
    effect,
    particle,
    background,
    levels: [
        level(firstLight, {
            name: 'first-light',
            title: 'First Light',
            description: 'Start here. Tap the blue notes, hold the green ones and flick the pink.',
            rating: 2,
            cover: firstLightCover,
        }),
        level(slipstream, {
            name: 'slipstream',
            title: 'Slipstream',
            description: 'Off-beats, chords, and a slow stretch before the last chorus.',
            rating: 6,
            cover: slipstreamCover,
        }),
        level(eventHorizon, {
            name: 'event-horizon',
            title: 'Event Horizon',
            description: 'Streams at 160 BPM, a fall to 120, and the way out at 172.',
            rating: 12,
            cover: eventHorizonCover,
        }),
    ],
})
