export { type Asset, defineProject, type Project, type ProjectLevel } from './project.ts'
