import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const names = [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'chrome.exe',
]

/** The one named in `JUDGELINE_CHROMIUM`, else one on PATH, else Playwright's own. */
export const findChromium = (playwrightsOwn: string): string | undefined => {
    if (process.env.JUDGELINE_CHROMIUM) return process.env.JUDGELINE_CHROMIUM
    const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
    const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)))
    return [...onPath, playwrightsOwn].find((path) => existsSync(path))
}

/** Lets WebGL run in software, on a machine with no graphics card. */
export const softwareWebGl = '--enable-unsafe-swiftshader'
