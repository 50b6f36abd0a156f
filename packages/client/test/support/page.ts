import { createRoot, hydrateRoot } from "react-dom/client"
import { Store } from "../../src/index.ts"
import { app, renders } from "./App.ts"

const storeOf = (userId, initial) => Store.make({ userId, token: () => userId, initial })

Object.assign(globalThis, { app, createRoot, hydrateRoot, renders, storeOf })
