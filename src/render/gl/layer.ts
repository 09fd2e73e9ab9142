import {
    BufferImageSource,
    Geometry,
    GlProgram,
    ImageSource,
    Shader,
    State,
    TextureSource,
    UniformGroup,
    type WebGLRenderer,
} from 'pixi.js'
import { addQuad, createQuads, QuadCell, quadStride, type Quads } from '../geometry/quads.ts'
import { quadsInRow, shaderSources, texelsInQuad, type Mapping } from './shaders.ts'

/** A camera scales units to clip space, and puts the point (x, y) in the middle of the canvas. */
export type Camera = { scaleX: number; scaleY: number; x: number; y: number }

export type Filter = 'nearest' | 'linear' | 'mipmaps'

const wholeImage = Float32Array.of(0, 1, 1, 0)

/** A quad is split from top left to bottom right. The choice is visible on particles. */
const quadIndexes = [0, 1, 3, 1, 2, 3]

const indexesFor = ({ cells }: Quads): Uint32Array => {
    const indexes = new Uint32Array((6 * cells.length) / quadStride)
    indexes.set(quadIndexes)
    for (let at = 6; at < indexes.length; at++) indexes[at] = indexes[at - 6]! + 4
    return indexes
}

/**
 * The vertex shader needs a quad's four corners at each of them. Attributes would repeat the
 * quad four times, and instances cost software WebGL a draw each, so quads go in a texture.
 */
const tableFor = ({ cells }: Quads): BufferImageSource =>
    new BufferImageSource({
        resource: cells,
        width: quadsInRow * texelsInQuad,
        height: cells.length / quadStride / quadsInRow,
        scaleMode: 'nearest',
        alphaMode: 'no-premultiply-alpha',
    })

/** A layer holds quads that share a texture, and draws them in one call. */
export class Layer {
    readonly quads: Quads
    readonly #geometry: Geometry
    readonly #shader: Shader
    readonly #settings = new UniformGroup({
        uCamera: { type: 'vec4<f32>', value: new Float32Array(4) },
        uTexel: { type: 'vec2<f32>', value: new Float32Array(2) },
        uProjective: { type: 'f32', value: 0 },
    })
    readonly #call: { geometry: Geometry; shader: Shader; state: State; size: number }
    #table: BufferImageSource
    #image = new TextureSource({ width: 1, height: 1 })

    /** `capacity` is the number of quads that it holds before it has to grow. */
    constructor(mapping: Mapping, capacity: number) {
        this.quads = createQuads(Math.ceil(capacity / quadsInRow) * quadsInRow)
        this.#table = tableFor(this.quads)
        const indexBuffer = indexesFor(this.quads)
        this.#geometry = new Geometry({ attributes: {}, indexBuffer })
        this.#shader = new Shader({
            glProgram: GlProgram.from({
                ...shaderSources(mapping),
                preferredFragmentPrecision: 'highp',
            }),
            resources: { settings: this.#settings, uQuads: this.#table, uTexture: this.#image },
        })
        const state = State.for2d()
        this.#call = { geometry: this.#geometry, shader: this.#shader, state, size: 0 }
    }

    /** Sends the used part of `quads` to the GPU. */
    upload(): void {
        const { quads } = this
        const table = this.#table
        this.#call.size = quadIndexes.length * quads.count
        if (table.resource !== quads.cells) {
            this.#shader.resources.uQuads = this.#table = tableFor(quads)
            table.destroy()
            this.#geometry.indexBuffer.data = indexesFor(quads)
        } else if (quads.count) table.update(0, quads.count * texelsInQuad)
    }

    /** Draws the quads that were last uploaded. */
    draw({ encoder }: WebGLRenderer): void {
        if (this.#call.size > 0) encoder.draw(this.#call)
    }

    /** Sends the image to the GPU now. An empty layer would otherwise wait until it has a quad. */
    sendImage({ texture }: WebGLRenderer): void {
        texture.initSource(this.#image)
    }

    clear(): void {
        this.quads.count = 0
        this.upload()
    }

    /** Replaces the quads by one that shows the whole image. A background seldom moves. */
    showImage(corners: ArrayLike<number>, alpha = 1): void {
        const { count, cells } = this.quads
        let isShown = count === 1 && cells[QuadCell.alpha] === alpha
        for (let i = 0; i < corners.length; i++)
            isShown &&= cells[QuadCell.corners + i] === corners[i]
        if (isShown) return
        this.quads.count = 0
        const at = addQuad(this.quads, wholeImage)
        this.quads.cells.set(corners, at + QuadCell.corners)
        this.quads.cells[at + QuadCell.alpha] = alpha
        this.upload()
    }

    /** The image must hold premultiplied alpha if it is a bitmap. The caller keeps it open. */
    setImage(image: ImageBitmap | HTMLCanvasElement, filter: Filter): void {
        const old = this.#image
        this.#shader.resources.uTexture = this.#image = new ImageSource({
            resource: image,
            scaleMode: filter === 'nearest' ? 'nearest' : 'linear',
            autoGenerateMipmaps: filter === 'mipmaps',
        })
        old.destroy()
        this.#settings.uniforms.uTexel.set([1 / image.width, 1 / image.height])
    }

    setCamera({ scaleX, scaleY, x, y }: Camera): void {
        this.#settings.uniforms.uCamera.set([scaleX, scaleY, x, y])
    }

    setProjective(projective: boolean): void {
        this.#settings.uniforms.uProjective = projective ? 1 : 0
    }

    destroy(): void {
        // The program is kept, because other renderers on the page share it.
        this.#shader.destroy(false)
        this.#geometry.destroy(true)
        this.#table.destroy()
        this.#image.destroy()
    }
}
