import * as v from 'valibot'
import { preference, preferencesIn, type Preference } from '../storage/preferences.ts'

const schema = v.object({ address: v.string(), title: v.string() })

export type SavedServer = v.InferOutput<typeof schema>

export const savedServer = (address: string): Preference<SavedServer | undefined> =>
    preference<SavedServer | undefined>(['server', address], schema, undefined)

export const savedServers = (): SavedServer[] =>
    preferencesIn('server', schema).toSorted((a, b) => a.title.localeCompare(b.title))

/**
 * The server's options that the user has changed, as a query. They may hold a private code, so
 * they are stored under `server`, which a settings file leaves out.
 */
export const serverOptionValues = (address: string): Preference<string | undefined> =>
    preference<string | undefined>(['server', address, 'options'], v.string(), undefined)

export const removeServer = (address: string): void => {
    serverOptionValues(address).set(undefined)
    savedServer(address).set(undefined)
}
