import { render } from 'preact'
import { App } from './App.tsx'
import { followHistory } from './navigation.ts'
import { prepareOffline } from './offline.ts'
import { followLibraryChanges } from './storage/database.ts'
import { followOtherTabs } from './storage/preferences.ts'
import './styles/index.css'

followHistory()
followOtherTabs()
followLibraryChanges()
prepareOffline()

const root = document.getElementById('app')!
root.replaceChildren()
render(<App />, root)
