import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const toolchainFolder = fileURLToPath(new URL('.', import.meta.url))

/** Holds the virtual environment and the builds. Git ignores it, and it is safe to delete. */
export const cacheFolder = join(toolchainFolder, '.cache')

export const environmentFolder = join(cacheFolder, 'venv')

/** With this folder in `PYTHONPATH`, an old sonolus.py takes the place of the pinned one. */
export const oldReleaseFolder = join(environmentFolder, 'old-release')
