import { defineConfig } from 'vitest/config'

export default defineConfig({
    resolve: { tsconfigPaths: true },
    test: {
        include: ['{src,levels,docs,bench}/**/*.test.{ts,tsx}'],
        testTimeout: 120_000,
        maxWorkers: '100%',
    },
})
