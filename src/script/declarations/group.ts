import { type GroupName, running, type Scope } from '../scope.ts'

/** A custom name. The tag keeps a sprite's name from being taken for a sound's. */
export type CustomName<Tag extends string> = string & { readonly custom: Tag }

/** A sprite, a sound or the like. Its id is its position in the group that declared it. */
export class Member {
    readonly id: number
    readonly name: string
    readonly group: object

    constructor(id: number, name: string, group: object) {
        this.id = id
        this.name = name
        this.group = group
    }
}

/** A misspelt standard name is undefined. The warning that the asset is missing then gives its key. */
export const nameOrKey = (name: string | undefined, key: string): string =>
    name ?? `${key}, declared as ${name}`

export const declareGroup = <K extends string, V, T>(
    entries: Record<K, V>,
    make: (id: number, value: V, group: object, key: string) => T,
): Readonly<Record<K, T>> => {
    const group = {} as Record<K, T>
    for (const [id, [key, value]] of Object.entries<V>(entries).entries())
        group[key as K] = make(id, value, group, key)
    return Object.freeze(group)
}

export const undeclared = (name: string, what: GroupName): Error =>
    new Error(`"${name}" comes from a declaration that is not the engine's "${what}"`)

/** Returns the running scope, after checking that the member's id belongs to its engine. */
export const scopeOf = (member: Member, what: GroupName): Scope => {
    const scope = running(member.name)
    if (scope.groups[what] !== member.group) throw undeclared(member.name, what)
    return scope
}

export const namesOf = (group: object = {}): { name: string; id: number }[] =>
    Object.values(group)
        .filter((value) => value instanceof Member)
        .map(({ name, id }) => ({ name, id }))
