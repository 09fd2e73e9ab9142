import { useEffect, useMemo, useState } from 'preact/hooks'

export type Load<T> = (
    | { state: 'loading'; value?: undefined }
    | { state: 'ready'; value: T }
    | { state: 'failed'; value?: undefined; error: unknown }
) & { retry: () => void }

/**
 * Runs `load` whenever `key` or `revision` changes, and aborts the previous run. A new key shows as
 * loading. With a new revision, the old value stays until the new one has arrived.
 */
export const useLoad = <T>(
    load: (signal: AbortSignal) => Promise<T>,
    key: readonly unknown[],
    revision?: unknown,
): Load<T> => {
    const [attempt, setAttempt] = useState(0)
    const run = useMemo(() => ({}), [...key, attempt])
    const [last, setLast] = useState<{ run: object } & ({ value: T } | { error: unknown })>()

    useEffect(() => {
        const controller = new AbortController()
        const { signal } = controller
        load(signal).then(
            (value) => signal.aborted || setLast({ run, value }),
            (error: unknown) => signal.aborted || setLast({ run, error }),
        )
        return () => controller.abort()
    }, [run, revision])

    const retry = (): void => setAttempt(attempt + 1)
    if (last?.run !== run) return { state: 'loading', retry }
    return 'value' in last
        ? { state: 'ready', value: last.value, retry }
        : { state: 'failed', error: last.error, retry }
}
