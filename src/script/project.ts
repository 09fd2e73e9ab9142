import type { Project, ProjectWithImages } from '../content/project/project.ts'

export type {
    ParticleImages,
    SkinImages,
    SpriteImage,
} from '../content/project/atlas/project-images.ts'
export type { Asset } from '../content/project/assets.ts'
export type { Named, Project, ProjectLevel, ProjectWithImages } from '../content/project/project.ts'

/** Declares a module's default export, which makes the module a source for every command. */
export function defineProject(project: Project): Project
/** The same, for a project whose skin or particles are separate images. */
export function defineProject(project: ProjectWithImages): ProjectWithImages
export function defineProject(project: ProjectWithImages): ProjectWithImages {
    return project
}
