import type { Project, ProjectWithImages } from '../content/project/types.ts'

/** Declares a module's default export, which makes the module a source for every command. */
export function defineProject(project: Project): Project
/** Declares a project whose skin or particles are separate images. */
export function defineProject(project: ProjectWithImages): ProjectWithImages
export function defineProject(project: ProjectWithImages): ProjectWithImages {
    return project
}
