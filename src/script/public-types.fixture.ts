import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { parseSync } from 'vite'

// Follows the names in a package entry's declaration files, as an author's compiler would.

/** A top-level declaration, or an export of another package. */
type Declaration = { name: string; from: string; nodes: Node[] }

/** A node of the syntax tree. Only a few of its many kinds matter here. */
type Node = any

type Module = { locals: Map<string, () => Declaration>; exports: Map<string, () => Declaration> }

const modules = new Map<string, Module>()

const exportOf = (specifier: string, name: string, importer: string): Declaration =>
    specifier.startsWith('.')
        ? moduleAt(resolve(dirname(importer), specifier.replace(/\.ts$/, '.d.ts'))).exports.get(
              name,
          )!()
        : { name, from: specifier, nodes: [] }

const moduleAt = (path: string): Module => {
    if (modules.has(path)) return modules.get(path)!
    const { locals, exports }: Module = { locals: new Map(), exports: new Map() }
    for (const statement of parseSync(path, readFileSync(path, 'utf8')).program.body as Node[]) {
        const { specifiers = [], source } = statement
        for (const { imported, local, exported } of specifiers) {
            if (imported) locals.set(local.name, () => exportOf(source.value, imported.name, path))
            else if (exported && source)
                exports.set(exported.name, () => exportOf(source.value, local.name, path))
            else if (exported) exports.set(exported.name, () => locals.get(local.name)!())
        }
        const declared = statement.declaration ?? statement
        for (const node of declared.declarations ?? (declared.id ? [declared] : [])) {
            const { name } = node.id
            // Overloads share a name, and so can a constant and a type.
            const declaration: Declaration = locals.get(name)?.() ?? { name, from: path, nodes: [] }
            declaration.nodes.push(node)
            locals.set(name, () => declaration)
            if (statement.declaration) exports.set(name, () => declaration)
        }
    }
    modules.set(path, { locals, exports })
    return { locals, exports }
}

/** A type that a node names, and whether it is in a signature there. */
type Use = { used: Declaration; isInSignature: boolean }

/**
 * A signature is the type of a constant, a parameter, a result or a property. What lies outside
 * one is a base class, or a step by which an alias is worked out, and an author never holds those.
 */
const signatures = /^(TSTypeAnnotation|TSDeclareFunction|TSFunctionType|MethodDefinition)$/

const usesIn = (
    node: Node,
    path: string,
    parameters: string[] = [],
    wasInSignature = false,
): Use[] => {
    if (typeof node !== 'object' || node === null) return []
    const isInSignature = wasInSignature || signatures.test(node.type)
    const own = [
        ...parameters,
        ...(node.typeParameters?.params ?? []).map(({ name }: Node) => name.name),
    ]
    const inner = Object.values(node).flatMap((child) => usesIn(child, path, own, isInSignature))
    const name = (node.typeName ?? node.superClass)?.name
    const used =
        node.type === 'TSImportType'
            ? exportOf(node.source.value, node.qualifier.name, path)
            : !own.includes(name) && moduleAt(path).locals.get(name)?.()
    return used ? [{ used, isInSignature }, ...inner] : inner
}

/**
 * Each type in a signature that the entry's exports lead to, and that the entry does not export.
 * What the types named in `opaque` are made of is not followed.
 */
export const unexportedTypes = (entry: string, opaque: readonly string[]): string[] => {
    const keyOf = ({ from, name }: Declaration): string => `${from} ${name}`
    const declarations = [...moduleAt(entry).exports.values()].map((find) => find())
    const exported = new Set(declarations.map(keyOf))
    const reached = new Map(declarations.map((declaration) => [keyOf(declaration), declaration]))
    const missing = new Map<string, string>()
    for (const user of reached.values()) {
        if (user.nodes.length === 0 || opaque.includes(user.name)) continue
        for (const { used, isInSignature } of usesIn(user.nodes, user.from)) {
            reached.set(keyOf(used), used)
            if (isInSignature && !exported.has(keyOf(used)))
                missing.set(keyOf(used), `${used.name}, used by ${user.name}`)
        }
    }
    return [...missing.values()]
}
