import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { concat } from './bytes.ts'
import { pngWithoutColorSpace } from './png.ts'

const plain = PNG.sync.write(new PNG({ width: 2, height: 2 }))
const afterHeader = 33

const chunk = (name, size, statedSize = size) => {
    const bytes = Buffer.alloc(12 + size)
    bytes.writeUInt32BE(statedSize)
    bytes.write(name, 4)
    return bytes
}
const withChunks = (...chunks) =>
    Buffer.concat([plain.subarray(0, afterHeader), ...chunks, plain.subarray(afterHeader)])

test('only the chunks that name a colour space are left out', () => {
    const named = withChunks(
        chunk('gAMA', 4),
        chunk('tRNS', 6),
        chunk('iCCP', 90),
        chunk('cHRM', 32),
    )
    expect(Buffer.from(concat(pngWithoutColorSpace(named)))).toEqual(withChunks(chunk('tRNS', 6)))
    expect(pngWithoutColorSpace(plain)).toEqual([plain])
})

test.each([
    ['a JPEG', Buffer.from('\xff\xd8\xff\xe0 and so on', 'latin1')],
    ['a PNG that is cut short', plain.subarray(0, afterHeader + 5)],
    ['a chunk that is longer than the file', withChunks(chunk('gAMA', 4, 2 ** 32 - 1))],
    ['a heap of such chunks', withChunks(...Array.from({ length: 99 }, () => chunk('gAMA', 4)))],
])('%s is left for the browser to judge', (_, bytes) => {
    expect(pngWithoutColorSpace(bytes)).toBeUndefined()
})
