import type { VNode } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import type { Entry } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'

const hueOf = (text: string): number =>
    [...text].reduce((hue, letter) => (hue * 31 + letter.charCodeAt(0)) % 360, 0)

/** An entry's picture, read once it nears the screen. Its initial stands in for a missing one. */
export const Cover = ({ entry }: { entry: Entry }): VNode => {
    const { thumbnail, title } = entry
    const ref = useRef<HTMLDivElement>(null)
    const [url, setUrl] = useState<string>()

    useEffect(() => {
        setUrl(undefined)
        if (!thumbnail || !ref.current) return
        const controller = new AbortController()
        let made: string | undefined
        const show = async (): Promise<void> => {
            const bytes = await thumbnail.read({ signal: controller.signal })
            controller.signal.throwIfAborted()
            // The type keeps a stranger's bytes from ever opening as a page. Any image still shows.
            made = URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'image/png' }))
            setUrl(made)
        }
        const observer = new IntersectionObserver(
            (sightings) => {
                if (!sightings.some(({ isIntersecting }) => isIntersecting)) return
                observer.disconnect()
                show().catch(() => {})
            },
            { rootMargin: '400px' },
        )
        observer.observe(ref.current)
        return () => {
            observer.disconnect()
            controller.abort()
            if (made) URL.revokeObjectURL(made)
        }
    }, [thumbnail?.hash || thumbnail])

    return (
        <div
            ref={ref}
            class="cover"
            style={{ '--hue': hueOf(title) }}
            data-initial={[...words(title)][0]?.toUpperCase()}
            aria-hidden
        >
            {url && <img src={url} alt="" onError={() => setUrl(undefined)} />}
        </div>
    )
}

/** Tints the top of a page with an entry's picture. */
export const Glow = ({ entry }: { entry: Entry }): VNode => (
    <div class="glow">
        <Cover entry={entry} />
    </div>
)
