/** Finds and starts the application's layer. */
import { Domain, Jobs } from "@rowanjs/resource"
import { Cause, type Context, Effect, Layer, type Scope } from "effect"
import { readFileSync } from "node:fs"
import { Failure, messageOf, shortPath, usage } from "../failure.ts"
import { withProgress } from "../terminal.ts"
import { importModule } from "./module.ts"
import { findModule, project } from "./project.ts"

/** The compiler never sees the user's layer, so what it provides is only known when it runs. */
export type App = Layer.Layer<unknown, unknown>

export interface AppFlags {
  readonly app: string | undefined
  readonly domain: string | undefined
}

/** The first of the named layers in the app module, or else in the domain module. */
export const findApp = Effect.fnUntraced(function* (flags: AppFlags, names: ReadonlyArray<string> = ["App"]) {
  for (const kind of ["app", "domain"] as const) {
    const file = yield* findModule(kind, flags[kind])
    if (file === undefined) continue
    // A file that merely has the usual name may be a web server, which importing it would start.
    if (kind === "app" && !(yield* isNamed(flags)) && !mentions(file, names)) continue
    const exports = yield* importModule(file)
    const layer = names.map((name) => exports[name]).find(Layer.isLayer)
    if (layer !== undefined) return layer as unknown as App
    if (kind === "app" && (yield* isNamed(flags))) return yield* usage(`${shortPath(file)} exports no layer named App.`)
  }
  return undefined
})

const isNamed = ({ app }: AppFlags): Effect.Effect<boolean, Failure> =>
  Effect.map(project, (settings) => (app ?? settings.app) !== undefined)

const mentions = (file: string, names: ReadonlyArray<string>): boolean => {
  const source = readFileSync(file, "utf8")
  return names.some((name) => new RegExp(`\\bexport(s\\.|\\s+const\\s+|\\s*\\{[^}]*\\b)${name}\\b`).test(source))
}

export const noApp = (command: string): Failure =>
  usage(
    `${command} needs the application's layer. Export it as App from src/app.ts or the domain module, or name its module with --app.`
  )

/** A layer that leaves a service out shows it as a defect, in whatever first asks for it. */
export const explainMissingService = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E | Failure, R> =>
  Effect.catchCause(effect, (cause): Effect.Effect<never, E | Failure> => {
    const [, service] =
      /^Service not found: (\S+)/.exec(Cause.hasDies(cause) ? messageOf(Cause.squash(cause)) : "") ?? []
    if (service === undefined) return Effect.failCause(cause)
    const message = `the application's layer does not provide ${service}. Join its parts, the database included, with Layer.provideMerge.`
    return Effect.fail(new Failure({ kind: "definition", message }))
  })

/** Builds the layer in the current scope. */
export const startApp = (
  app: App,
  options: { readonly workers: boolean }
): Effect.Effect<Context.Context<unknown>, unknown, Scope.Scope> =>
  Layer.build(app).pipe(
    Effect.tap((context) => Effect.provideContext(Domain.current, context)),
    Effect.provideService(Jobs.WorkersEnabled, options.workers),
    explainMissingService,
    withProgress("Starting the application")
  )
