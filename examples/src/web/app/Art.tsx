/** The pictures, drawn in place so that the shop needs no network. */
import type { ReactElement } from "react"

const [dark, mid, light, berry] = ["#2c5a41", "#43805a", "#79ab72", "#c8402b"]

/** A stem that grows from the pot, with pairs of leaves that shrink towards its tip. */
const frond = (angle: number, length: number, pairs: number, size: number, fill: string, bare = 14): ReactElement => (
  <g key={angle} transform={`translate(100 112) rotate(${angle})`} fill={fill}>
    <path d={`M0 0V${-length}`} stroke={fill} strokeWidth="1.6" />
    <ellipse cy={-length - 2} rx={size * 0.24} ry={size * 0.6} />
    {Array.from({ length: pairs * 2 }, (_, leaf) => {
      const along = Math.floor(leaf / 2) / pairs
      const reach = size * (1 - along * 0.55)
      const place = `translate(0 ${-bare - along * (length - bare)}) rotate(${leaf % 2 ? 62 : -62})`
      return <ellipse key={leaf} transform={place} cy={-reach} rx={reach * 0.34} ry={reach} />
    })}
  </g>
)

const blade = (angle: number, height: number, fill: string): ReactElement => (
  <path
    key={angle}
    transform={`translate(${100 + angle / 2} 116) rotate(${angle})`}
    d={`M-5 0Q-15 ${-height * 0.55} 0 ${-height}Q15 ${-height * 0.55} 5 0Z`}
    fill={fill}
    stroke="#d9d27e"
    strokeWidth="1.6"
  />
)

const berries = (x: number, y: number): ReactElement => (
  <g transform={`translate(${x} ${y})`} fill={berry} stroke="#f8e7de" strokeWidth="0.7">
    {[
      [0, 0],
      [7, 1],
      [-6, 3],
      [3, 7],
      [-3, 9],
      [9, 8],
      [3, 14]
    ].map(([cx, cy]) => (
      <circle key={`${cx} ${cy}`} cx={cx} cy={cy} r="3.8" />
    ))}
  </g>
)

const pictures: Readonly<Record<string, readonly [background: string, pot: string, plant: ReactElement]>> = {
  cactus: [
    "#f9edd2",
    "#cf7a4f",
    <g fill="none" strokeLinecap="round" strokeLinejoin="round">
      <path d="M100 92H84q-10 0-10-10V66M100 80h16q10 0 10-10V54" stroke={mid} strokeWidth="14" />
      <path d="M100 112V44" stroke={dark} strokeWidth="26" />
      <path d="M94 106V44M106 106V44" stroke={light} strokeWidth="1.5" strokeDasharray="1 7" />
      <path d="m100 31-7-6m7 6v-9m0 9 7-6" stroke="#e8788a" strokeWidth="5" />
    </g>
  ],
  fern: [
    "#e2eedd",
    "#fbf7ee",
    <>
      {[-68, 68].map((angle) => frond(angle, 62, 8, 8, light))}
      {[-36, 36].map((angle) => frond(angle, 78, 9, 9, mid))}
      {frond(0, 86, 10, 9.5, dark)}
    </>
  ],
  snake: [
    "#e0ebee",
    "#3f5563",
    <>
      {[-24, 23].map((angle) => blade(angle, 66, light))}
      {[-11, 12].map((angle) => blade(angle, 86, mid))}
      {blade(0, 100, dark)}
    </>
  ],
  rowan: [
    "#f8e7de",
    "#b9603f",
    <>
      <g transform="translate(0 -36)">
        {[-74, 74].map((angle) => frond(angle, 46, 4, 8, light))}
        {[-37, 37].map((angle) => frond(angle, 54, 4, 8.5, mid, 20))}
        {frond(0, 54, 4, 8.5, dark, 20)}
      </g>
      <path d="M100 114V70" stroke="#6d4c37" strokeWidth="4" strokeLinecap="round" />
      {berries(84, 70)}
      {berries(113, 60)}
    </>
  ]
}

export const PlantArt = ({ id }: { readonly id: string }): ReactElement => {
  const [background, pot, plant] = pictures[id] ?? pictures["fern"]!
  return (
    <svg className="art" viewBox="20 4 160 156" style={{ background }} aria-hidden>
      <ellipse cx="100" cy="149" rx="36" ry="4" opacity="0.09" />
      {plant}
      <path d="M78 116h44l-5 29q-1 4-5 4H88q-4 0-5-4Z" fill={pot} />
      <path d="M78 116h44l-1 7H79Z" opacity="0.12" />
      <rect x="74" y="109" width="52" height="10" rx="3" fill={pot} />
    </svg>
  )
}

export const Logo = (): ReactElement => (
  <span className="logo">
    <svg viewBox="0 0 32 32" fill={berry} aria-hidden>
      <path d="M15 13C14 5 20 1 28 2c0 7-5 12-13 11Z" fill={mid} />
      <circle cx="9" cy="17" r="5.5" />
      <circle cx="21" cy="19" r="5.5" />
      <circle cx="13.5" cy="27" r="4.6" />
    </svg>
    Rowan Nursery
  </span>
)
