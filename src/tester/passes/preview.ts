import { compareCanvas } from '../compare/canvas.ts'
import { pairWithPreview } from '../compare/preview-pairing.ts'
import { unseenKinds } from '../compare/unseen.ts'
import { runHeadless } from '../headless.ts'
import type { Pass } from './pass.ts'
import { exactPlayOf, inMode } from './traced.ts'

/** Renders the preview, and holds its notes against those of the bot's play. */
export const previewPass: Pass = {
    needs: ['preview'],
    async run(plays) {
        const { level, setup } = plays
        const { found, session, fault } = await runHeadless<'preview'>('preview', level, setup)
        if (!session || fault) return found
        const play = await exactPlayOf(plays)
        if (!play) return found
        const pairing = pairWithPreview(play, session)
        return [
            ...found,
            ...inMode('preview', compareCanvas(pairing)),
            ...inMode('play', unseenKinds(pairing)),
        ]
    },
}
