import dns from 'node:dns'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startServer } from './server.ts'

test('a source that is taken for the value of --host is told where it belongs', async () => {
    const notFound = Object.assign(new Error('ENOTFOUND'), { syscall: 'getaddrinfo' })
    const lookup = vi.spyOn(dns, 'lookup').mockImplementation((...args) => args.at(-1)(notFound))
    onTestFinished(() => lookup.mockRestore())
    await expect(startServer({ manifest: { servers: [] } }, { host: 'my.scp' })).rejects.toThrow(
        '--host names "my.scp", which is no address of this machine. If it is a source, put it before --host',
    )
    expect(lookup).toHaveBeenCalledOnce()
})
