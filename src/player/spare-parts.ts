import type { Sounds } from '../audio/decode.ts'
import { type Blank, createBlank, freeGraphics, type Graphics } from '../render/graphics.ts'

type Parts = { graphics?: Promise<Blank> | Graphics | undefined; sounds?: Sounds | undefined }

/**
 * Holds the WebGL context and the clips of a player that has closed, for the next one to open with.
 * A host that opens one level after another passes the same object to each player.
 */
export class SpareParts {
    #parts: Parts = {}

    /** Starts a context unless one is held. Call it before reading a level, so that the two overlap. */
    prepare(): void {
        if (this.#parts.graphics) return
        const graphics = createBlank()
        // The player that takes it reports a failure.
        graphics.catch(() => {})
        this.#parts.graphics = graphics
    }

    /** Frees whatever was held before. The decoded music is large and seldom shared, so it goes. */
    keep({ graphics, sounds }: { graphics: Graphics; sounds: Sounds | undefined }): void {
        this.#free()
        graphics.surface.setListener({})
        graphics.canvas.remove()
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
        if (graphics instanceof Promise || !graphics?.surface.isLost) return { graphics, sounds }
        freeGraphics(graphics)
        return { sounds }
    }

    #free(): void {
        const { graphics } = this.take()
        if (graphics instanceof Promise) graphics.then(freeGraphics, () => {})
        else if (graphics) freeGraphics(graphics)
    }
}
