import type { ReactElement } from "react"
import type { PlantView } from "../views.ts"
import { useList, usePost } from "./api.ts"
import { PlantArt } from "./Art.tsx"

export const Catalogue = (): ReactElement => {
  const plants = useList<PlantView>("plants")
  const order = usePost()
  const problem = order.error ?? plants.error
  return (
    <section>
      <h1>Fresh from the greenhouse</h1>
      <p className="lead">Pick a plant, and hear from us at each step.</p>
      {problem && <p role="alert">{problem.message}</p>}
      <ul className="catalogue">
        {plants.data?.map(({ blurb, id, name, price }) => (
          <li className="card" key={id}>
            <PlantArt id={id} />
            <h3>{name}</h3>
            <p>{blurb}</p>
            <div>
              <strong>€{price}</strong>
              <button
                aria-label={`Order ${name}`}
                disabled={order.isPending}
                onClick={() => order.mutate(`plants/${id}/order`)}
              >
                Order
              </button>
            </div>
          </li>
        ))}
      </ul>
    </section>
  )
}
