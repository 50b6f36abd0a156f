const encodingOf = ([first, second]: Uint8Array): string => {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le"
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8"
}

/** Text in UTF-8 or UTF-16, without its byte-order mark and with LF line ends. Undefined for any other encoding. */
export const decodeText = (bytes: Uint8Array): string | undefined => {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
    return text.includes("\0") ? undefined : text.replaceAll(/\r\n?/g, "\n")
  } catch {
    return undefined
  }
}
