import { compareCanvas } from '../compare/canvas.ts'
import { runHeadless } from '../headless.ts'
import type { Pass } from './pass.ts'
import { exactPlayOf, inMode } from './traced.ts'

/** Renders the preview, and looks in it for the notes of the bot's play. */
export const previewPass: Pass = {
    needs: ['preview'],
    async run(plays) {
        const { level, setup } = plays
        const { found, session, fault } = await runHeadless<'preview'>('preview', level, setup)
        if (!session || fault) return found
        const play = await exactPlayOf(plays)
        return play ? [...found, ...inMode('preview', compareCanvas(play, session))] : found
    },
}
