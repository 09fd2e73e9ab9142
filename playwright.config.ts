import { defineConfig } from '@playwright/test'

export default defineConfig({
    testDir: 'e2e',
    timeout: 120_000,
    workers: 1,
    reporter: 'list',
    use: {
        launchOptions: {
            executablePath: process.env.JUDGELINE_CHROMIUM ?? '/usr/bin/chromium',
            args: ['--enable-unsafe-swiftshader', '--autoplay-policy=no-user-gesture-required'],
        },
    },
})
