/** Input that cannot be used. The message names the file or address, then the cause. */
export class ContentError extends Error {
    override readonly name: string = 'ContentError'
    readonly file: string

    constructor(file: string, reason: string, options?: ErrorOptions) {
        super(`${file}: ${reason}`, options)
        this.file = file
    }
}
