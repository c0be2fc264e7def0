import { counted } from "./numbers.js";

const MAX_NAMED = 6;

const few = (names: string[]): string =>
  names.slice(0, MAX_NAMED).join(", ") + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "");

export const streets = {
  search: { label: "Find a street", found: "Streets of that name", none: "No street has that name." },
  newPlace: (number: number): string => `Place ${number}`,
  street: "Street",
  stretch: (name: string, length: string): string => `${name}, ${length}`,
  whole: (name: string): string => `Select all of ${name}`,
  inPlan: (built: string, traffic: string): string =>
    `The plan builds ${built} of it, and that carries up to ${traffic}.`,
  built: (length: string, cost: string | undefined): string => `${length} of streets${cost ? `, ${cost}` : ""}`,
  legend: { quiet: "Street", primary: "Main road", track: "Existing track" },
  places: "Places",
  choice: (places: number, open: string, existing: string): string =>
    `${counted(places, "place")}, and ${open} of streets to choose from. ${existing} have a track or a lane already.`,
  rules: (required: string[], excluded: string[]): string =>
    [required.length > 0 && `Must be built: ${few(required)}.`, excluded.length > 0 && `Ruled out: ${few(excluded)}.`]
      .filter(Boolean)
      .join(" "),
  estimate: (basis: string): string =>
    `The trips are an estimate, made from the ${basis} on the map. No counts of people or journeys went into it.`,
  estimatedTrips: "trips are an estimate",
  bothWays: "One-way streets count in both directions. A place beside a street is joined to it at no cost.",
  kindsFrom: { label: "Take kinds from", none: "A column…" },
  forCycling: "Plan cycle lanes on these streets",
  areStreets: "These are streets to plan cycle lanes on",
  areDestinations: "Trips only end at these, as at jobs or schools",
  attaches: "Each place is joined to its nearest street, or left out if none is within 500 m.",
  added: "Places and trips added",
  inLearn:
    "This is a whole town's streets. Learn can only show the method for cities at work here: the paper's algorithms, their trees and their proofs need a small network, such as an example's.",
  download: {
    title: "Streets of a city",
    town: "Town or city",
    example: "A name, or latitude, longitude",
    radius: "Radius",
    link: "Download its streets",
    hint: "For a plan of cycle lanes, from OpenStreetMap.",
    badRadius: (most: number): string => `The radius can be from 0.2 to ${most} km.`,
    atPosition: "Round that position.",
    atCity: (name: string): string => `Round the centre of ${name}.`,
    byName:
      "The atlas lacks it, so OpenStreetMap is asked for just this name. If several places have it, type a latitude and longitude instead.",
    thenDrop: "The link goes to overpass-api.de, which may take a minute. Then drop the file on this page.",
  },
  part: {
    title: "Open a part of it",
    centre: "Round",
    middle: "The middle of the extract",
    radius: "Radius",
    open: "Open this part",
  },
};
