import {
    BufferImageSource,
    Geometry,
    GlProgram,
    ImageSource,
    Mesh,
    Shader,
    TextureSource,
    UniformGroup,
} from 'pixi.js'
import { createQuads, quadStride, type Quads } from '../geometry/quads.ts'
import { quadsInRow, shaderSources, texelsInQuad, type Mapping } from './shaders.ts'

/** The factors from units to clip space, and the point that lies in the middle of the canvas. */
export type View = { scaleX: number; scaleY: number; x: number; y: number }

export type Filter = 'nearest' | 'linear' | 'mipmaps'

/** Quads that share a texture, drawn in one call. */
export type Layer = {
    readonly mesh: Mesh<Geometry, Shader>
    readonly quads: Quads
    /** Sends the used part of `quads` to the GPU. */
    upload(): void
    /** The image must hold premultiplied alpha if it is a bitmap. The caller keeps it open. */
    setImage(image: ImageBitmap | HTMLCanvasElement, filter: Filter): void
    setView(view: View): void
    setProjective(projective: boolean): void
    destroy(): void
}

/** Two triangles, split from top left to bottom right, which shows on particles. */
const quadIndexes = [0, 1, 3, 1, 2, 3]

const indexesFor = ({ cells }: Quads): Uint32Array => {
    const indexes = new Uint32Array((6 * cells.length) / quadStride)
    for (let at = 0; at < indexes.length; at++)
        indexes[at] = 4 * Math.floor(at / 6) + quadIndexes[at % 6]!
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

/** `capacity` is the number of quads that it holds before it has to grow. */
export const createLayer = (mapping: Mapping, capacity: number): Layer => {
    const quads = createQuads(Math.ceil(capacity / quadsInRow) * quadsInRow)
    const geometry = new Geometry({
        attributes: {},
        indexBuffer: indexesFor(quads),
        instanceCount: 0,
    })
    let table = tableFor(quads)
    const view = new Float32Array(4)
    const texel = new Float32Array(2)
    const settings = new UniformGroup({
        uView: { type: 'vec4<f32>', value: view },
        uTexel: { type: 'vec2<f32>', value: texel },
        uProjective: { type: 'f32', value: 0 },
    })
    let source = new TextureSource({ width: 1, height: 1 })
    const shader = new Shader({
        glProgram: GlProgram.from({
            ...shaderSources(mapping),
            preferredFragmentPrecision: 'highp',
        }),
        resources: { settings, uQuads: table, uTexture: source },
    })
    const mesh = new Mesh({ geometry, shader })

    return {
        mesh,
        quads,
        upload: () => {
            // Pixi takes an index count of 0 to mean all of them.
            geometry.instanceCount = Math.min(1, quads.count)
            geometry.indexCount = 6 * quads.count
            if (table.resource === quads.cells) {
                if (quads.count) table.update(0, quads.count * texelsInQuad)
                return
            }
            const outgrown = table
            shader.resources.uQuads = table = tableFor(quads)
            outgrown.destroy()
            geometry.indexBuffer.data = indexesFor(quads)
        },
        setImage: (image, filter) => {
            const old = source
            source = new ImageSource({
                resource: image,
                scaleMode: filter === 'nearest' ? 'nearest' : 'linear',
                autoGenerateMipmaps: filter === 'mipmaps',
            })
            shader.resources.uTexture = source
            old.destroy()
            texel.set([1 / image.width, 1 / image.height])
        },
        setView: ({ scaleX, scaleY, x, y }) => {
            view[0] = scaleX
            view[1] = scaleY
            view[2] = x
            view[3] = y
        },
        setProjective: (projective) => {
            settings.uniforms.uProjective = projective ? 1 : 0
        },
        destroy: () => {
            mesh.destroy()
            // The program stays: other renderers on the page share it.
            shader.destroy(false)
            geometry.destroy(true)
            table.destroy()
            source.destroy()
        },
    }
}
