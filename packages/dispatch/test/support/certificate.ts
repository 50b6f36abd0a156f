import { generate } from "selfsigned"

/** A fresh self-signed certificate for 127.0.0.1. */
export const certificate = async () => {
  const { cert, private: key } = await generate([{ name: "commonName", value: "127.0.0.1" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions: [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }]
  })
  return { cert, key }
}
