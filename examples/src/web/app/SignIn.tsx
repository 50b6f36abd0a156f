import type { ReactElement } from "react"
import { Logo, PlantArt } from "./Art.tsx"

export const DemoNotice = ({ admin }: { readonly admin: boolean }): ReactElement => (
  <p className="notice">
    This sign-in is for the demo only: anyone can be anyone.{" "}
    <a href={admin ? "/?as=customer" : "/?as=admin"} target="_blank">
      Open the {admin ? "customer" : "admin"}’s view in a new tab
    </a>
  </p>
)

export const SignIn = ({ problem }: { readonly problem?: string }): ReactElement => (
  <main className="sign-in">
    <Logo />
    <h1>One shop, two sides, no reloading</h1>
    <p className="lead">Open both in windows side by side. Order a plant in one, and watch it arrive in the other.</p>
    {problem && <p role="alert">{problem}</p>}
    <div className="roles">
      <a className="card" href="/?as=customer">
        <PlantArt id="rowan" />
        <h2>Enter as the customer</h2>
        <p>Order plants, and follow them home.</p>
      </a>
      <a className="card" href="/?as=admin">
        <PlantArt id="fern" />
        <h2>Enter as the admin</h2>
        <p>Move orders along, and see the console.</p>
      </a>
    </div>
    <p className="small">This sign-in is for the demo only. It has no passwords, so anyone can be anyone.</p>
  </main>
)
