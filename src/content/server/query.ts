/** A query as it is sent. A space is `%20`, because some servers take a `+` for a plus sign. */
export const encodeQuery = (query: URLSearchParams): string => `${query}`.replaceAll('+', '%20')

/**
 * The query of a quick search. `values` are the server's `quickSearchValues`, which go with the
 * keywords, and may name one of its own forms as the type. With no keywords they stand alone.
 */
export const quickSearchQuery = (keywords: string, values = ''): string => {
    const query = new URLSearchParams(values)
    if (keywords && !query.has('type')) query.set('type', 'quick')
    if (keywords) query.set('keywords', keywords)
    else query.delete('keywords')
    return encodeQuery(query)
}
