import { concat, crc32, startsWith, viewOf } from '../src/content/formats/bytes.ts'
import { drawBucketIcons } from '../src/render/bucket-icon.ts'
import { createRenderer } from '../src/render/renderer.ts'
import { frameOf, sessionOf } from './render-scenes.ts'

export { createRenderer, frameOf }

const png = async (width, height, paint) => {
    const canvas = new OffscreenCanvas(width, height)
    paint(canvas.getContext('2d'))
    const blob = await canvas.convertToBlob()
    return { label: 'test.png', bytes: new Uint8Array(await blob.arrayBuffer()) }
}

const fill = (context, color, ...area) => {
    context.fillStyle = color
    context.fillRect(...area)
}

const skinTexture = png(264, 256, (context) => {
    fill(context, '#f0f', 0, 0, 264, 256)
    const ramp = new ImageData(256, 256)
    for (let at = 0; at < 256 * 256; at++)
        ramp.data.set([at % 256, 255 - (at >> 8), 0, 255], 4 * at)
    context.putImageData(ramp, 0, 0)
    ;['#f00', '#0f0', '#00f', '#fff'].forEach((color, index) =>
        fill(context, color, 256 + 2 * index, 0, 2, 2),
    )
})

/** A grey PNG that says its values are linear. A browser that heeded that would brighten it. */
const withGamma = async () => {
    const { label, bytes } = await png(8, 8, (context) => fill(context, '#404040', 0, 0, 8, 8))
    const chunk = Uint8Array.of(0, 0, 0, 4, ...new TextEncoder().encode('gAMA'), 0, 1, 0x86, 0xa0)
    const checksum = new Uint8Array(4)
    viewOf(checksum).setUint32(0, crc32(chunk.subarray(4)))
    const pixels = bytes.findIndex((_, at) => startsWith(bytes, 'IDAT', at + 4))
    return {
        label,
        bytes: concat([bytes.subarray(0, 33), chunk, checksum, bytes.subarray(pixels)]),
    }
}

const images = {
    withGamma: withGamma(),
    ramp: skinTexture,
    // Black on the left, white on the right.
    edge: png(400, 400, (context) => {
        fill(context, '#000', 0, 0, 200, 400)
        fill(context, '#fff', 200, 0, 200, 400)
    }),
    broken: { label: 'broken.png', bytes: Uint8Array.of(1, 2, 3) },
}

export const makeSession = async (scene) =>
    sessionOf({ ...scene, image: await images[scene.image] }, await skinTexture)

export const open = async (scene, options = {}) => {
    const canvas = document.createElement('canvas')
    const session = await makeSession(scene)
    const renderer = await createRenderer(canvas, session, {
        renderMode: scene.userMode,
        ...options,
    })
    renderer.resize(scene.room ?? { width: 100, height: 100 })
    return { canvas, session, renderer }
}

const base64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))

/** Must follow the drawing in the same task. */
export const read = (image) => {
    const { width, height } = image
    const context = new OffscreenCanvas(width, height).getContext('2d')
    context.drawImage(image, 0, 0)
    const { data } = context.getImageData(0, 0, width, height)
    return {
        width,
        height,
        data: base64(data),
    }
}

export const draw = async (scene) => {
    const { canvas, session, renderer } = await open(scene)
    renderer.render(session.frame, scene.overlay)
    const picture = read(canvas)
    renderer.destroy()
    return picture
}

export const exportChart = async (scene) => {
    const { renderer } = await open(scene)
    const blob = await renderer.exportChart()
    renderer.destroy()
    return base64(new Uint8Array(await blob.arrayBuffer()))
}

export const bucketIcons = async (scene, height) => {
    const { level, data } = await makeSession(scene)
    return (await drawBucketIcons(level.skin, data, height)).map(read)
}
