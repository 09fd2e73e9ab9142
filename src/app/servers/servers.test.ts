import { afterEach, expect, test, vi } from 'vitest'
import { exportPreferences } from '../storage/preferences.ts'
import { removeServer, savedServers, serverOptionValues } from './servers.ts'

const address = 'https://example.com/a'
const server = { address, title: 'Example' }

/** A storage that holds one server, as the first release stored it. */
const useStorage = () => {
    const stored = { 'judgeline:1:server/https:%2F%2Fexample.com%2Fa': JSON.stringify(server) }
    const methods = {
        getItem: (key) => stored[key] ?? null,
        setItem: (key, value) => void (stored[key] = value),
        removeItem: (key) => void delete stored[key],
    }
    vi.stubGlobal('localStorage', Object.setPrototypeOf(stored, methods))
    return stored
}

afterEach(() => vi.unstubAllGlobals())

test('a server that was stored before there were options opens, with none changed', () => {
    useStorage()
    expect([savedServers(), serverOptionValues(address).value]).toEqual([[server], undefined])
})

test('options belong to one server, stay out of a settings file, and go with their server', () => {
    const stored = useStorage()
    serverOptionValues(address).set('code=secret')
    expect(serverOptionValues(address).value).toBe('code=secret')
    expect(serverOptionValues('https://example.com').value).toBeUndefined()
    expect(savedServers()).toEqual([server])
    expect(JSON.parse(exportPreferences()).settings).toEqual({})
    removeServer(address)
    expect(Object.keys(stored)).toEqual([])
})
