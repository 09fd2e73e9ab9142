import {
    Buffer,
    BufferUsage,
    Geometry,
    GlProgram,
    ImageSource,
    Mesh,
    Shader,
    UniformGroup,
    type Attribute,
    type VertexFormat,
} from 'pixi.js'
import { createQuads, QuadCell, quadStride, type Quads } from '../geometry/quads.ts'
import { shaderSources, type Mapping } from './shaders.ts'

/** The factors from units to clip space, and the point that lies in the middle of the canvas. */
export type View = { scaleX: number; scaleY: number; x: number; y: number }

/** Quads that share a texture, drawn in one call. */
export type Layer = {
    readonly mesh: Mesh<Geometry, Shader>
    readonly quads: Quads
    /** Sends the used part of `quads` to the GPU. */
    upload(): void
    /** The image must hold premultiplied alpha if it is a bitmap. The caller keeps it open. */
    setImage(image: ImageBitmap | HTMLCanvasElement, smooth: boolean): void
    setView(view: View): void
    setProjective(projective: boolean): void
    destroy(): void
}

const cellBytes = Float32Array.BYTES_PER_ELEMENT

const createGeometry = (buffer: Buffer): Geometry => {
    const perQuad = (cell: number, format: VertexFormat): Attribute => ({
        buffer,
        format,
        offset: cell * cellBytes,
        stride: quadStride * cellBytes,
        instance: true,
    })
    return new Geometry({
        attributes: {
            aCorner: { buffer: Float32Array.of(0, 0, 0, 1, 1, 1, 1, 0), format: 'float32x2' },
            aLeft: perQuad(QuadCell.corners, 'float32x4'),
            aRight: perQuad(QuadCell.corners + 4, 'float32x4'),
            aRegion: perQuad(QuadCell.region, 'float32x4'),
            aSlice: perQuad(QuadCell.slice, 'float32x4'),
            aTint: perQuad(QuadCell.color, 'float32x2'),
        },
        // The split runs from top left to bottom right, which shows on particles.
        indexBuffer: Uint16Array.of(0, 1, 3, 1, 2, 3),
        instanceCount: 0,
    })
}

export const createLayer = (mapping: Mapping, capacity: number): Layer => {
    const quads = createQuads(capacity)
    const buffer = new Buffer({
        data: quads.cells,
        usage: BufferUsage.VERTEX | BufferUsage.COPY_DST,
    })
    const geometry = createGeometry(buffer)
    const view = new Float32Array(4)
    const texel = new Float32Array(2)
    const settings = new UniformGroup({
        uView: { type: 'vec4<f32>', value: view },
        uTexel: { type: 'vec2<f32>', value: texel },
        uProjective: { type: 'f32', value: 1 },
    })
    let source = new ImageSource({ width: 1, height: 1 })
    source.uploadMethodId = 'unknown'
    const shader = new Shader({
        glProgram: GlProgram.from({
            ...shaderSources(mapping),
            preferredFragmentPrecision: 'highp',
        }),
        resources: { settings, uTexture: source },
    })
    const mesh = new Mesh({ geometry, shader })

    return {
        mesh,
        quads,
        upload: () => {
            geometry.instanceCount = quads.count
            if (quads.count) buffer.setDataWithSize(quads.cells, quads.count * quadStride, false)
        },
        setImage: (image, smooth) => {
            const old = source
            source = new ImageSource({
                resource: image,
                scaleMode: smooth ? 'linear' : 'nearest',
                autoGenerateMipmaps: mapping === 'glyphs',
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
            source.destroy()
        },
    }
}
