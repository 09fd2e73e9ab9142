import { readChart } from './chart/read-chart.ts'
import { type Lanes, type TouchScript, touchesFor } from './chart/touches.ts'
import type { Song } from './music/song.ts'
import { eventHorizon } from './songs/event-horizon.ts'
import { firstLight } from './songs/first-light.ts'
import { neonHarbour } from './songs/neon-harbour.ts'
import { paperLanterns } from './songs/paper-lanterns.ts'
import { slipstream } from './songs/slipstream.ts'

const starlane = { count: 4, width: 0.56, y: -0.6 }

const levels = {
    'first-light': [firstLight, starlane],
    slipstream: [slipstream, starlane],
    'event-horizon': [eventHorizon, starlane],
    'paper-lanterns': [paperLanterns, { count: 7, width: 0.4063, y: -0.64 }],
    'neon-harbour': [neonHarbour, { count: 6, width: 0.4664, y: -0.58 }],
} satisfies Record<string, [Song, Lanes]>

/** Makes a touch script that plays a bundled level to All Perfect, at 16:9 with default options. */
export const perfectTouches = (level: keyof typeof levels): TouchScript => {
    const [song, lanes] = levels[level]
    return touchesFor(readChart(song), lanes)
}
