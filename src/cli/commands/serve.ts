import { networkInterfaces } from 'node:os'
import { renderUnicodeCompact } from 'uqr'
import { messageOf } from '../../content/errors.ts'
import { words } from '../../content/text.ts'
import { checkNumber } from '../../driver/usage.ts'
import { isServerAddress } from '../../node/sources.ts'
import { defineCommand, type Values } from '../arguments.ts'
import { pickFlags } from '../flags.ts'
import { colors, complain, note, print, warn } from '../output/terminal.ts'
import { followChanges, stampsOf } from '../serve/changes.ts'
import { startServer } from '../serve/server.ts'
import { takeSnapshot, type Snapshot } from '../serve/snapshot.ts'

const devServer = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])([:/]|$)/

const isWildcard = (host: string): boolean => host === '0.0.0.0' || host === '::'

const urlOf = (host: string, port: number): string =>
    `http://${host.includes(':') ? `[${host}]` : host}:${port}/`

const lanAddresses = (): string[] =>
    Object.values(networkInterfaces())
        .flatMap((addresses) => addresses ?? [])
        .filter(({ family, internal }) => family === 'IPv4' && !internal)
        .map(({ address }) => address)

const shownLevels = 12

const listLevels = ({ levels }: Snapshot): void => {
    for (const { name, title, engine } of levels.slice(0, shownLevels)) {
        print(
            `  ${name}  ${colors.dim(`${words(title)} (${words(engine.title)})`.replaceAll('\n', ' '))}`,
        )
    }
    if (levels.length > shownLevels) print(`  and ${levels.length - shownLevels} more`)
    if (!levels.length) warn('The sources hold no level.')
}

const invitePhone = (host: string, port: number): void => {
    const urls = (isWildcard(host) ? lanAddresses() : [host]).map((each) => urlOf(each, port))
    if (!urls[0]) return warn('This machine has no network address for a phone to reach.')
    print(`\nOn a phone on the same network, open ${urls.map(colors.cyan).join(' or ')}\n`)
    print(renderUnicodeCompact(urls[0], { border: 2 }))
    print('Anyone on this network can read the sources. Only servers among them are relayed.')
}

const serveFlags = {
    port: { value: 'n', help: 'Port to listen on; 0 takes any free one' },
    host: {
        value: 'host',
        bare: '0.0.0.0',
        help: 'Listen on this address, or on all, and show a QR code for a phone',
    },
    open: { help: 'Open the player in a browser' },
    ...pickFlags,
} as const

const startServing = async (paths: string[], flags: Values<typeof serveFlags>): Promise<void> => {
    const port = checkNumber('port', flags.port, { min: 0, max: 65_535, integer: true })
    const host = flags.host || undefined
    const local = paths.filter((path) => !isServerAddress(path))
    const before = await stampsOf(local)
    let snapshot = await takeSnapshot(paths, flags)
    const stamps = new Map([...(await stampsOf(snapshot.inputs)), ...before])
    const retake = async () => {
        try {
            snapshot = await takeSnapshot(paths, flags)
        } catch (error) {
            complain(messageOf(error))
            snapshot = { ...snapshot, manifest: { ...snapshot.manifest, error: messageOf(error) } }
        }
    }
    // A development server tells nobody of a rebuild, so it is listed again for each page.
    const hasDevServer = snapshot.manifest.servers.some((address) => devServer.test(address))
    let refreshing: Promise<void> | undefined
    const refresh = async () => {
        if (hasDevServer) await (refreshing ??= retake().finally(() => (refreshing = undefined)))
        return snapshot
    }
    const server = await startServer(snapshot, { port, host, refresh })

    const url = urlOf(host === undefined || isWildcard(host) ? '127.0.0.1' : host, server.port)
    print(`Judgeline is at ${colors.cyan(url)}  ${colors.dim('(Ctrl+C stops it)')}`)
    listLevels(snapshot)
    if (host !== undefined) invitePhone(host, server.port)
    if (flags.open) {
        const { default: open } = await import('open')
        const failed = () => warn(`No browser could be started. Open ${url} yourself.`)
        await open(url).then((browser) => browser.on('error', failed), failed)
    }

    const reload = async () => {
        await retake()
        if (!snapshot.manifest.error) note('The sources changed, and were reloaded.')
        server.replace(snapshot)
    }
    if (local.length) void followChanges(stamps, () => [...local, ...snapshot.inputs], reload)
}

export const serve = defineCommand({
    name: 'serve',
    operands: '[...sources]',
    summary: 'Play in a browser',
    flags: serveFlags,
    run: startServing,
})
