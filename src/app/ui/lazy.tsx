import type { VNode } from 'preact'
import { Button } from './Button.tsx'
import { Failure, Loading } from './states.tsx'
import { useLoad } from './useLoad.ts'

/** Makes a page whose code is fetched when it is first shown. */
export const lazy = <P extends object>(
    load: () => Promise<(props: P) => VNode>,
): ((props: P) => VNode) => {
    let Screen: ((props: P) => VNode) | undefined
    return (props) => {
        const loading = useLoad(async () => void (Screen ??= await load()), [])
        if (Screen) return <Screen {...props} />
        if (loading.state !== 'failed') return <Loading label="Loading" />
        // A browser does not try a failed module again until the page is reloaded.
        return (
            <Failure title="This part of Judgeline could not be fetched" error={loading.error}>
                <Button label="Reload" look="primary" onClick={() => location.reload()} />
                <Button label="All levels" to={{ page: 'library' }} />
            </Failure>
        )
    }
}
