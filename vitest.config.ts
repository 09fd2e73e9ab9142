import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const isCorpus = ({ moduleId }: TestSpecification): number =>
    Number(moduleId.endsWith('/corpus.test.ts'))

/** Vitest starts small files last. The corpus tests are small but slow, and would end up running alone. */
class CorpusFirst extends BaseSequencer {
    override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
        return (await super.sort(files)).toSorted((a, b) => isCorpus(b) - isCorpus(a))
    }
}

export default defineConfig({
    resolve: { tsconfigPaths: true },
    test: {
        include: ['{src,levels,docs,bench}/**/*.test.{ts,tsx}'],
        testTimeout: 120_000,
        maxWorkers: '100%',
        sequence: { sequencer: CorpusFirst },
    },
})
