import type { Sounds } from '../audio/decode.ts'
import { freeGraphics, type Graphics } from '../render/graphics.ts'

type Parts = { graphics?: Graphics | undefined; sounds?: Sounds | undefined }

/**
 * Holds the WebGL context and the clips of a player that has closed, for the next one to open with.
 * A host that opens one level after another passes the same object to each player.
 */
export class SpareParts {
    #parts: Parts = {}

    /** Frees whatever was held before. The decoded music is large and seldom shared, so it goes. */
    keep({ graphics, sounds }: Parts): void {
        const old = this.take()
        if (old.graphics) freeGraphics(old.graphics)
        graphics?.surface.setListener({})
        graphics?.canvas.remove()
        // A clip that could not be decoded is tried again, so that its warning comes again.
        const isWhole = sounds?.clips.size === sounds?.level.effect.clips.size
        const withoutMusic = sounds && {
            level: { ...sounds.level, music: undefined },
            music: undefined,
            clips: sounds.clips,
        }
        this.#parts = { graphics, sounds: isWhole ? withoutMusic : undefined }
    }

    /** The caller owns what it gets. */
    take(): Parts {
        const { graphics, sounds } = this.#parts
        this.#parts = {}
        if (!graphics?.surface.isLost) return { graphics, sounds }
        freeGraphics(graphics)
        return { sounds }
    }
}
