/** Keeps the open card in the page's address, as `#lesson=greed&card=3`, and follows a link to one. */
import { changesOf, react, type Watchable } from "../base/cell.js";
import { lessonFragment } from "../document/settings.js";
import { fragment, replaceFragment } from "../ui/address.js";
import type { Course } from "./course.js";

export function keepLessonInAddress(course: Course, changes: Watchable): void {
  const follow = (): void => {
    const id = fragment().get("lesson");
    if (id !== null) course.open(id, Number(fragment().get("card")));
  };
  follow();
  // The browser's Back button takes the lesson out of the address.
  addEventListener("hashchange", () => (location.hash === "" ? course.leave() : follow()));
  const hasChanged = changesOf();
  react([changes], () => {
    const { place } = course;
    // The address may hold a whole network, and is slow to read.
    if (!hasChanged(place?.card)) return;
    const hash = place ? lessonFragment(place.lesson.id, place.position + 1) : "";
    if ((place || fragment().has("lesson")) && hash !== location.hash) replaceFragment(hash);
  });
}
