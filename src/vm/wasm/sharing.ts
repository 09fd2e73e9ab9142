import type { Node } from '../node.ts'

/** A shared node of this many nodes becomes a function, where that costs no speed. */
const functionSize = 64

/**
 * A shared node of this many nodes is never copied, and pays for its own fuel. This bounds the
 * code, and the fuel that a graph is charged, however often its nodes are shared.
 */
const largeSize = 4096

/** Decides which of the nodes that a graph uses more than once are compiled only once. */
export class Sharing {
    readonly #shared = new Set<Node>()
    readonly #ownSizes = new Map<Node, number>()

    constructor(roots: Iterable<Node>) {
        const seen = new Set<Node>()
        const visit = (node: Node): void => {
            if (node.size < functionSize) return
            if (seen.has(node)) return void this.#shared.add(node)
            seen.add(node)
            node.args.forEach(visit)
        }
        for (const root of new Set(roots)) visit(root)
    }

    isLarge(node: Node): boolean {
        return node.size >= largeSize && this.#shared.has(node)
    }

    /** A `Break` or a jump is faster in a copy, so a node with one is copied unless it is large. */
    hasOwnFunction(node: Node, holdsJumps: boolean): boolean {
        const branchesOut = holdsJumps || node.escapes > 0
        return node.size >= (branchesOut ? largeSize : functionSize) && this.#shared.has(node)
    }

    /** Counts the nodes for which the code that uses `node` is charged fuel. */
    chargedSize(node: Node): number {
        return this.isLarge(node) ? 1 : this.ownSize(node)
    }

    /** Counts the nodes in `node`, leaving out those inside the large shared nodes below it. */
    ownSize(node: Node): number {
        if (node.size < largeSize) return node.size
        let size = this.#ownSizes.get(node)
        if (size === undefined) {
            size = node.args.reduce((sum, arg) => sum + this.chargedSize(arg), 1)
            this.#ownSizes.set(node, size)
        }
        return size
    }
}
