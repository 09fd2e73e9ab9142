import { defineConfig } from 'vitest/config'

export default defineConfig({
    test: { include: ['toolchain/tests/*.spec.ts'], testTimeout: 120_000 },
})
