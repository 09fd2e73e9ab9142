import { spawnSync } from 'node:child_process'
import { chromium } from '@playwright/test'
import { findChromium } from '../src/testing-api/chromium.ts'

const run = (command: string): boolean => {
    console.error(`> ${command}`)
    return spawnSync(command, { shell: true, stdio: 'inherit', timeout: 600_000 }).status === 0
}

/** A download can succeed on a system that lacks the libraries to start it. */
const hasChromium = (): boolean => {
    const path = findChromium(chromium.executablePath())
    if (!path) return false
    return process.platform === 'win32' || spawnSync(path, ['--version']).status === 0
}

const asRoot = process.getuid?.() === 0 ? '' : 'sudo '
const installers = [
    'npx playwright install --no-shell chromium',
    `${asRoot}apt-get update && ${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get install -y chromium`,
]

// A browser that the user named is never replaced by another.
for (const installer of process.env.JUDGELINE_CHROMIUM ? [] : installers) {
    if (hasChromium()) break
    run(installer)
}
if (!hasChromium()) {
    console.error('No Chromium could be started. Install one, and name it in JUDGELINE_CHROMIUM.')
    process.exit(1)
}
