import type { Project } from '../content/project.ts'

export type { Asset, Project, ProjectLevel } from '../content/project.ts'

/** Declares a module's default export, which makes the module a source for every command. */
export const defineProject = (project: Project): Project => project
