import { storedRevision, type Play } from '../storage/database.ts'
import { listPlays } from '../storage/plays.ts'
import { useLoad } from '../ui/useLoad.ts'

/** Every play, newest first. Empty until they are read, and where storage is switched off. */
export const usePlays = (): Play[] => useLoad(listPlays, [], storedRevision.value).value ?? []
