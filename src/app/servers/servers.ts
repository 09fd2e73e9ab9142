import * as v from 'valibot'
import { preference, preferencesIn, type Preference } from '../storage/preferences.ts'

const schema = v.object({ address: v.string(), title: v.string() })

export type SavedServer = v.InferOutput<typeof schema>

export const savedServer = (address: string): Preference<SavedServer | undefined> =>
    preference<SavedServer | undefined>(['server', address], schema, undefined)

export const savedServers = (): SavedServer[] =>
    preferencesIn('server', schema).toSorted((a, b) => a.title.localeCompare(b.title))
