import { networkInterfaces } from 'node:os'
import { renderUnicodeCompact } from 'uqr'
import { messageOf } from '../../content/errors.ts'
import { words } from '../../content/text.ts'
import { checkNumber } from '../../driver/usage.ts'
import { ModuleError } from '../../node/bundle.ts'
import { isServerAddress } from '../../node/sources.ts'
import { defineCommand, type Values } from '../arguments.ts'
import { pickFlags } from '../flags.ts'
import { colors, complain, note, print, warn } from '../../node/terminal.ts'
import { ChangeFollower, type Reading } from '../serve/changes.ts'
import { keepingBuilds } from '../serve/python-builds.ts'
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
    print(
        'Anyone on this network can open these levels. The page can reach only the servers that this command names.',
    )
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
    const options = { ...flags, buildOf: keepingBuilds(flags.python) }
    const follower = new ChangeFollower()
    await follower.follow(local)
    let snapshot = await takeSnapshot(paths, options)
    await follower.follow([...local, ...snapshot.inputs])
    snapshot.warnings.forEach(warn)

    /** The sources as they are now. If they cannot be read, the last snapshot with the error. */
    const retake = (): Promise<Snapshot> =>
        takeSnapshot(paths, options).catch((error: unknown) => ({
            ...snapshot,
            manifest: { ...snapshot.manifest, error: messageOf(error) },
            inputs: [
                ...new Set([
                    ...snapshot.inputs,
                    ...(error instanceof ModuleError ? error.inputs : []),
                ]),
            ],
        }))
    const adopt = (next: Snapshot): Snapshot => {
        const { error } = next.manifest
        if (error === undefined) next.warnings.forEach(warn)
        else if (error !== snapshot.manifest.error) complain(error)
        return (snapshot = next)
    }
    // A development server tells nobody of a rebuild, so it is listed again for each page.
    const hasDevServer = snapshot.manifest.servers.some((address) => devServer.test(address))
    let refreshing: Promise<Snapshot> | undefined
    const refresh = async () => {
        if (hasDevServer)
            await (refreshing ??= retake()
                .then(adopt)
                .finally(() => (refreshing = undefined)))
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
        const browser = await open(url).catch(failed)
        browser?.on('error', failed).on('exit', (status) => status && failed())
    }

    const read = async (): Promise<Reading> => {
        const next = await retake()
        const hasFailed = next.manifest.error !== undefined
        const publish = (): void => {
            server.replace(adopt(next))
            if (!hasFailed) note('The sources changed, and were reloaded.')
        }
        return { hasFailed, inputs: next.inputs, publish }
    }
    if (local.length) void follower.run(local, read)
}

export const serve = defineCommand({
    name: 'serve',
    operands: '[...sources]',
    summary: 'Play in a browser',
    flags: serveFlags,
    run: startServing,
})
