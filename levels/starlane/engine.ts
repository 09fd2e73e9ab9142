import { defineEngine, scaledTime } from 'judgeline/script'
import keyLayout from '../layouts/starlane.json' with { type: 'json' }
import { HoldTail } from './play/hold-tail.ts'
import { Flick, HoldHead, Tap } from './play/notes.ts'
import { BarLine } from './play/scrolling.ts'
import { Stage } from './play/stage.ts'
import { previewArchetypes } from './preview.ts'
import { Buckets, Effects, Options, Particles, Skin } from './shared/resources.ts'
import { tutorial } from './tutorial.ts'
import { WatchBarLine, WatchFlick, WatchHoldHead, WatchHoldTail, WatchTap } from './watch/notes.ts'
import { WatchStage } from './watch/stage.ts'

export const engine = defineEngine({
    name: 'starlane',
    title: 'Starlane',
    author: 'Judgeline',
    description: 'Four lanes of taps, holds and flicks, written in TypeScript.',
    skin: Skin,
    effects: Effects,
    particles: Particles,
    buckets: Buckets,
    options: Options,
    ui: {
        scope: 'Starlane',
        judgmentErrorMin: 50,
        judgmentAnimation: {
            scale: { start: 1.25, end: 1, duration: 0.12, ease: 'outCubic' },
            alpha: { start: 1, end: 0, duration: 0.55, ease: 'inQuint' },
        },
    },
    keyLayout,
    play: { archetypes: [Stage, BarLine, Tap, Flick, HoldHead, HoldTail] },
    watch: {
        archetypes: [WatchStage, WatchBarLine, WatchTap, WatchFlick, WatchHoldHead, WatchHoldTail],
        updateSpawn: scaledTime,
    },
    preview: { archetypes: previewArchetypes },
    tutorial,
})
