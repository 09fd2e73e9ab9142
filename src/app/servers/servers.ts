import * as v from 'valibot'
import type { Server } from '../../content/server.ts'
import { site } from '../sources.ts'
import { preference, preferencesIn, type Preference } from '../storage/preferences.ts'

const schema = v.object({ address: v.string(), title: v.string() })

export type SavedServer = v.InferOutput<typeof schema>

export const savedServer = (address: string): Preference<SavedServer | undefined> =>
    preference<SavedServer | undefined>(['server', address], schema, undefined)

export const savedServers = (): SavedServer[] =>
    preferencesIn('server', schema).toSorted((a, b) => a.title.localeCompare(b.title))

/** A link can name any address, so only servers that the user added or named are contacted. */
export const isKnownServer = async (address: string): Promise<boolean> =>
    savedServer(address).value !== undefined || (await site()).servers.includes(address)

export const connectTo = async (address: string): Promise<Server> => {
    if (!(await isKnownServer(address))) throw new Error(`${address} is not among your servers.`)
    return (await site()).connect(address)
}
