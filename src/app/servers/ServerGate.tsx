import { Globe } from 'lucide-preact'
import type { VNode } from 'preact'
import { href } from '../routes.ts'
import { isKnownServer } from '../sources.ts'
import { Button } from '../ui/Button.tsx'
import { Page } from '../ui/Page.tsx'
import { Empty, Failure, Loading } from '../ui/states.tsx'
import { useLoad } from '../ui/useLoad.ts'
import { savedServer } from './servers.ts'

/** Renders `children` once the user has agreed to contact the server that a link names. */
export const ServerGate = ({
    address,
    children,
}: {
    address: string
    children: () => VNode
}): VNode => {
    const saved = savedServer(address)
    const known = useLoad(() => isKnownServer(address), [address], !!saved.value)
    if (saved.value || known.value) return children()
    return (
        <Page title="Server" back={{ page: 'servers' }}>
            {known.state === 'loading' && <Loading label="Loading" />}
            {known.state === 'failed' && (
                <Failure title="This server could not be opened" error={known.error}>
                    <Button label="Try again" onClick={known.retry} />
                </Failure>
            )}
            {known.state === 'ready' && (
                <Empty
                    icon={Globe}
                    title="Add this server?"
                    text={`This link leads to ${address}, which is not among your servers yet.`}
                >
                    <Button
                        label="Add the server"
                        look="primary"
                        onClick={() => saved.set({ address, title: address })}
                    />
                    <Button label="Not now" href={href({ page: 'library' })} />
                </Empty>
            )}
        </Page>
    )
}
