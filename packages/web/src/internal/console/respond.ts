/** Responses, each with the headers that confine it. */
import { HttpServerResponse } from "effect/http"

type Response = HttpServerResponse.HttpServerResponse

const pagePolicy =
  "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src 'self'; frame-src 'self'; " +
  "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

/** `sandbox` holds even when the address is opened outside its frame. */
const emailPolicy =
  "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; form-action 'none'; " +
  "base-uri 'none'; frame-ancestors 'self'"

const headers = {
  "content-security-policy": pagePolicy,
  "cache-control": "no-store",
  "cross-origin-resource-policy": "same-origin",
  // With "no-referrer", browsers would send forms with the origin "null".
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "x-dns-prefetch-control": "off"
}

export const send = (type: string, body: string, status = 200): Response =>
  HttpServerResponse.text(body, { status, headers, contentType: `${type}; charset=utf-8` })

export const sendEmail = (html: string): Response =>
  HttpServerResponse.setHeader(send("text/html", html), "content-security-policy", emailPolicy)

export const seeOther = (location: string): Response =>
  HttpServerResponse.empty({ status: 303, headers: { ...headers, location } })
