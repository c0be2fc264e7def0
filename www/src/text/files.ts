import { counted } from "./numbers.js";
import { inUnit } from "./quantities.js";

const listed = (counts: Record<string, number>): string =>
  Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []))
    .join(", ");

export const files = {
  open: "Open files",
  drop: "Drop to open",
  pasted: "Pasted table",
  unreadable: (cause: string): string => `That could not be opened, and your drawing is unchanged. ${cause}`,
  badPicture: "the picture cannot be read",
  paste: {
    title: "Paste a list",
    label: "Cells or lines of text",
    example: "Towns: a name, and any position and population\nLinks: from, to, and any length",
    read: "Read it",
  },
  offer: {
    title: (towns: number, updated: number, links: number, demand: number): string =>
      `This fits the open network: ${listed({ "new town": towns, "known town": updated, link: links, "demand row": demand })}`,
    add: "Add to this network",
    openAlone: "Open as a new network",
    instead: (name: string): string => `This also fits “${name}”, which was open.`,
    addInstead: "Add it there instead",
  },
  summary: {
    title: "Import",
    counts: (towns: number, junctions: number, links: number, demand: number): string =>
      listed({ town: towns, junction: junctions, link: links, "demand row": demand }),
    question: "What are these links?",
    meanings: {
      candidate: "Candidates, not yet built",
      existing: "Already built",
      slow: "There, but open to upgrading",
    },
    slowMeans: (factor: string): string =>
      `Their lengths count once they are upgraded. Until then, each is ${factor} times slower.`,
    junctions: (count: number): string =>
      `${counted(count, "place")} with no trips became ${count === 1 ? "a junction" : "junctions"}, which need not be connected`,
    readAs: (kind: string): string => `Read it as ${kind.toLowerCase()}`,
    withoutLength: "Do not use it as the length",
    swapAxes: "Swap longitude and latitude",
    correct: "Correct a guess",
    kind: "This table lists",
    kinds: { nodes: "Towns", links: "Links", demand: "Demand" },
    roles: {
      id: "Id",
      label: "Name",
      x: "x or longitude",
      y: "y or latitude",
      weight: "Population",
      source: "From",
      target: "To",
      length: "Length",
      cost: "Cost",
      status: "Status",
      trips: "Trips",
      junction: "Junction",
      unbuiltLength: "Unbuilt length",
    },
    none: "(none)",
    decimal: "Decimal mark",
    decimals: { "": "As found", ".": "Point: 1,234.5", ",": "Comma: 1.234,5" },
    coordinates: "Positions",
    coordinateKinds: { plane: "Plain x and y", lonlat: "Longitude and latitude" },
    done: "Done",
  },
  storage: {
    full: "This browser's storage is full, so your latest changes are not saved. Save a file, or delete old networks.",
    blocked: "This browser blocks storage, so your work is not saved as you go. Save a file to keep it.",
    forked: "Another tab has changed this network too, so yours is now saved as a copy. Both are under My networks.",
    lostChanges:
      "A tab closed before its last edit was saved, and another tab had replaced or deleted that network. That edit is lost.",
    lostPicture: "The browser has cleared this network's traced picture. The rest of it is here.",
    saveFile: "Save a file",
  },
  library: {
    title: "My networks",
    empty: "Nothing yet. Whatever you draw or change is kept here.",
    details: (towns: number, when: string): string => `${counted(towns, "town")} · ${when}`,
    current: "open now",
    unsaved: " · not saved",
    caution:
      "These are kept in this browser only, and it may clear them: Safari does after a week without a visit. Save what matters as a file.",
    cautionOnDisk: "Firefox ties them to this page's place on your disk, and loses them if you move or rename it.",
    name: (name: string): string => `Name of ${name}`,
    open: "Open",
    delete: "Delete",
    deleted: (name: string): string => `Deleted “${name}”.`,
    restore: "Bring it back",
  },
  share: {
    title: "Share",
    link: "Link",
    linkHint: "The link holds the whole network, so no server sees it.",
    local: "This page is open from your own computer, so its link is of no use to others. Send them the page instead.",
    long: "This link is so long that mail and chat programs may cut it. A file is safer.",
    noLink: "This network is too large for a link.",
    noPicture: "The traced picture is too large for a link. Files and saved pages keep it.",
    copy: "Copy",
    copied: "Copied",
    savePage: "Save as page",
    pageHint: "One HTML file with the planner and this network. It works offline.",
    embed: "Embed",
    embedHint: "Only the map and the slider, for a slide or a web page.",
  },
  export: {
    title: "Export",
    map: "The map, with its legend and result",
    network: "The network, with the built links and their traffic",
    formats: { json: "JSON", csv: "CSV", geojson: "GeoJSON", graphml: "GraphML" },
    buildOrder: "What to build, in order",
    buildOrderCsv: "List as CSV",
    curve: "The trade-off curve, as far as it is known",
    curveCsv: "Curve as CSV",
    curveColumns: (budget?: string, cost?: string, trip?: string, hasTrips = true): string[] => [
      inUnit("budget", budget),
      inUnit("cost", cost),
      inUnit("total of all trips", trip && `${trip} × ${hasTrips ? "trips" : "pair weight"}`),
      inUnit("average trip", trip),
      "proven",
      "links built",
      "links",
      "share shorter than today",
    ],
  },
};
