import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const toolchainFolder = fileURLToPath(new URL('.', import.meta.url))

/** Holds the virtual environment and the builds. Git ignores it, and it is safe to delete. */
export const cacheFolder = join(toolchainFolder, '.cache')
