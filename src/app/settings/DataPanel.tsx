import type { VNode } from 'preact'
import { offerDownload } from '../../player/dom/elements.ts'
import { pickFiles } from '../files.ts'
import { formatBytes } from '../format.ts'
import { startExportEverything } from '../library/actions.ts'
import { installOffer } from '../offline.ts'
import { cachedBytes, clearCache } from '../storage/cache.ts'
import { exportPreferences, importPreferences } from '../storage/preferences.ts'
import { Button } from '../ui/Button.tsx'
import { runJob } from '../ui/jobs.tsx'
import { Panel } from '../ui/Page.tsx'
import { notify, notifyFailure } from '../ui/toasts.tsx'
import { useLoad } from '../ui/useLoad.ts'

const importSettings = (): void =>
    pickFiles('file', ([file]) =>
        runJob('Importing settings', 'No setting was changed', async () => {
            importPreferences(await file.read(), file.path)
            notify('Your settings are imported.')
        }),
    )

export const DataPanel = (): VNode => {
    const cached = useLoad(cachedBytes, [])
    const clear = (): Promise<void> =>
        clearCache().then(cached.retry, (error: unknown) =>
            notifyFailure('The cache was not cleared', error),
        )
    return (
        <Panel title="Your data">
            <ul class="lines">
                <li class="row">
                    <p class="grow">Levels, skins and replays, as one .scp collection</p>
                    <Button label="Export library" onClick={startExportEverything} />
                </li>
                <li class="row">
                    <p class="grow">Settings, options and keys</p>
                    <Button
                        label="Export settings"
                        onClick={() =>
                            offerDownload('judgeline-settings.json', exportPreferences())
                        }
                    />
                    <Button label="Import settings" onClick={importSettings} />
                </li>
                <li class="row">
                    <p class="grow">Cached downloads: {formatBytes(cached.value ?? 0)}</p>
                    <Button label="Clear cache" onClick={clear} />
                </li>
                {installOffer.value && (
                    <li class="row">
                        <p class="grow">Judgeline as an app that plays offline</p>
                        <Button label="Install" onClick={installOffer.value} />
                    </li>
                )}
            </ul>
        </Panel>
    )
}
