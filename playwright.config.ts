import { defineConfig } from '@playwright/test'
import { findChromium } from './scripts/chromium.ts'

export default defineConfig({
    testDir: 'e2e',
    timeout: 120_000,
    workers: 1,
    reporter: 'list',
    forbidOnly: !!process.env.CI,
    use: {
        launchOptions: {
            executablePath: findChromium(),
            args: ['--enable-unsafe-swiftshader', '--autoplay-policy=no-user-gesture-required'],
        },
    },
})
