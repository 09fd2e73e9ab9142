import { resolve } from 'node:path'
import { writeCollection } from '../../content/sources/collection.ts'
import { withoutDamaged } from '../../content/sources/pack.ts'
import { counted } from '../../content/text.ts'
import { UsageError } from '../../driver/usage.ts'
import { saveFile } from '../../node/disk.ts'
import { print, warn } from '../../node/terminal.ts'
import { defineCommand, type Values } from '../arguments.ts'
import { checkFolder, writeFolder } from '../export/folder.ts'
import { linkOf, siteFiles } from '../export/site.ts'
import { pickFlags } from '../flags.ts'
import { takeSnapshot } from '../serve/snapshot.ts'

const exportFlags = {
    out: { value: 'folder|file.scp', help: 'A folder for a site, or the file of a collection' },
    title: { value: 'text', help: 'The name of the server (default: Judgeline)' },
    ...pickFlags,
} as const

const shownLinks = 12

const exportSources = async (paths: string[], flags: Values<typeof exportFlags>): Promise<void> => {
    const { out, title } = flags
    if (!out) throw new UsageError('Say where to export to, with --out FOLDER or --out FILE.scp')
    if (paths.some((path) => resolve(path) === resolve(out)))
        throw new UsageError(`--out would replace the source ${out}`)
    const isCollection = /\.scp$/i.test(out)
    if (!isCollection) await checkFolder(out)
    if (/\.zip$/i.test(out))
        warn(`${out} will be a folder. For a single file, end its name in .scp`)

    const snapshot = await takeSnapshot(paths, flags, { onlyUsed: flags.level !== undefined })
    snapshot.warnings.forEach(warn)
    const { whole: catalog, problems } = await withoutDamaged(snapshot.catalog)
    for (const problem of problems) warn(`Left out: ${problem}`)
    if (catalog.levels.length === 0 && (!isCollection || problems.length > 0))
        throw new UsageError('The sources hold no level that can be exported')
    for (const { name } of catalog.engines.filter(({ files }) => !files))
        warn(
            `The engine "${name}" is written in TypeScript, so ${isCollection ? "a collection holds only its name, and plays only beside the engine's module" : 'it plays on the site, and not in the Sonolus app'}`,
        )

    const levels = counted(catalog.levels.length, 'level')
    if (isCollection) {
        await saveFile(out, await writeCollection(catalog, { title }))
        return print(`Wrote ${levels} to ${out}`)
    }
    await writeFolder(out, await siteFiles({ ...snapshot, catalog }, title))
    print(
        `Wrote a site with ${levels} to ${out}. Put the folder on any static host. Its links are:`,
    )
    for (const level of catalog.levels.slice(0, shownLinks)) print(`  ${linkOf(level)}`)
    if (catalog.levels.length > shownLinks)
        print(`  and ${catalog.levels.length - shownLinks} more`)
}

export const exportCommand = defineCommand({
    name: 'export',
    operands: '[...sources]',
    summary: 'Write a static site or a collection',
    flags: exportFlags,
    run: exportSources,
})
