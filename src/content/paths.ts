/** Gives forward slashes, no empty or `.` steps, and composed accents, which macOS stores apart. */
export const cleanPath = (path: string): string =>
    path
        .normalize()
        .split(/[/\\]/)
        .filter((step) => step && step !== '.')
        .join('/')

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1)

/** Gives the folder with its trailing slash, or an empty string if there is none. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)

/** Recognises the files that file managers leave behind, and paths that climb out of an archive. */
export const isClutter = (path: string): boolean =>
    /(^|\/)(__MACOSX|\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini|\.git|\.\.)(\/|$)/.test(path)

/** A file's name without the endings that say how it is stored. */
export const stemOf = (path: string): string =>
    baseName(path).replace(/(?<=.)(\.json)?(\.gz)?$/i, '')
