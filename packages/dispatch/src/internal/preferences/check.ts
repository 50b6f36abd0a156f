import type { Definition } from "@rowanjs/resource"
import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import { call, Fault } from "../events/userCode.ts"
import type { PreferenceService, Question } from "../options.ts"
import type { Dispatcher } from "../service.ts"
import { every } from "../store/preference.ts"
import { list, query, type Texts } from "../store/sql.ts"

/** Whether the message may go, or why that is not known. */
export type Answer = boolean | Fault

const select = "SELECT user_id, category, transport FROM rowan_opt_outs WHERE user_id"
const ofOne = `${select} = $1::text`
const ofMany = `${select} = ANY(${list("$1")})`

/** The stored opt-outs of users, by id, that the action has read already. */
export type KnownOptOuts = ReadonlyMap<string | undefined, ReadonlyArray<Definition.Row>>

const readOptOuts = (
  { sql }: Dispatcher,
  users: ReadonlyArray<string>
): Effect.Effect<ReadonlyArray<Texts>, SqlError> => {
  if (users.length === 0) return Effect.succeed([])
  return users.length === 1 ? query(sql, ofOne, users) : query(sql, ofMany, [JSON.stringify(users)])
}

const stored = (
  dispatcher: Dispatcher,
  questions: ReadonlyArray<Question>,
  known: KnownOptOuts
): Effect.Effect<Array<Answer>, SqlError> => {
  const users = [...new Set(questions.map(({ userId }) => userId))]
  const atHand = users
    .flatMap((user) => known.get(user) ?? [])
    .map((row) => [row["userId"], row["category"], row["transport"]] as Texts)
  return Effect.map(
    readOptOuts(
      dispatcher,
      users.filter((user) => !known.has(user))
    ),
    (rows) => {
      const optOuts = new Set([...atHand, ...rows].map((row) => row.join("\0")))
      return questions.map(
        ({ category, transport, userId }) =>
          optOuts.size === 0 ||
          ![category, every].some((c) => [transport, every].some((t) => optOuts.has(`${userId}\0${c}\0${t}`)))
      )
    }
  )
}

const custom = (
  dispatcher: Dispatcher,
  service: PreferenceService<unknown>,
  question: Question
): Effect.Effect<Answer> =>
  Effect.match(
    call(dispatcher, "The preference service", () => service.allows(question)),
    {
      onFailure: (fault) => fault,
      onSuccess: (answer) =>
        typeof answer === "boolean" ? answer : new Fault({ message: "The preference service must give true or false." })
    }
  )

/** Answers in the order of the questions. The stored preferences cost at most one statement for all. */
export const checkPreferences = (
  dispatcher: Dispatcher,
  questions: ReadonlyArray<Question>,
  known: KnownOptOuts = new Map()
): Effect.Effect<ReadonlyArray<Answer>, SqlError> => {
  const { preferences } = dispatcher.options
  if (questions.length === 0) return Effect.succeed([])
  return preferences === undefined
    ? stored(dispatcher, questions, known)
    : Effect.forEach(questions, (question) => custom(dispatcher, preferences, question))
}
