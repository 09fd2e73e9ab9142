export type PickedFile = { path: string; read: () => Promise<Uint8Array> }

const toPickedFile = (file: File, path: string): PickedFile => ({
    path,
    read: async () => new Uint8Array(await file.arrayBuffer()),
})

/** Opens the browser's file chooser. `onPick` is not called if it is dismissed. */
export const pickFiles = (
    what: 'file' | 'files' | 'folder',
    onPick: (files: [PickedFile, ...PickedFile[]]) => void,
): void => {
    // There is no `accept`, as engine builds have no extensions, and iOS greys out types that it does not know.
    const input = Object.assign(document.createElement('input'), {
        type: 'file',
        hidden: true,
        multiple: what === 'files',
        webkitdirectory: what === 'folder',
    })
    input.addEventListener('cancel', () => input.remove())
    input.addEventListener('change', () => {
        const [first, ...rest] = [...(input.files ?? [])].map((file) =>
            toPickedFile(file, file.webkitRelativePath || file.name),
        )
        input.remove()
        if (first) onPick([first, ...rest])
    })
    document.body.append(input)
    input.click()
}

async function* walk(entry: FileSystemEntry): AsyncGenerator<PickedFile> {
    if (entry.isFile) {
        const file = await new Promise<File>((resolve, reject) =>
            (entry as FileSystemFileEntry).file(resolve, reject),
        )
        yield toPickedFile(file, entry.fullPath.replace(/^\//, ''))
        return
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader()
    for (;;) {
        const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
            reader.readEntries(resolve, reject),
        )
        if (!batch.length) return
        for (const child of batch) yield* walk(child)
    }
}

/** Call it within the drop event, while its data can be read. The result lists the files. */
export const droppedFiles = (
    transfer: DataTransfer,
): ((signal: AbortSignal) => Promise<PickedFile[]>) => {
    const items = [...transfer.items].map(
        (item) => [item.webkitGetAsEntry(), item.getAsFile()] as const,
    )
    return async (signal) => {
        const files: PickedFile[] = []
        for (const [entry, file] of items) {
            if (entry?.isDirectory) {
                for await (const found of walk(entry)) {
                    signal.throwIfAborted()
                    files.push(found)
                }
            } else if (file) files.push(toPickedFile(file, file.name))
        }
        return files
    }
}
