import { setUpContents } from "./contents.js";
import { find, markScrollers } from "./dom.js";
import { THEME_KEY } from "./keys.js";
import { setUpLesson } from "./lesson/page.js";
import { setUpSearch } from "./search.js";
import { preference, work } from "./work.js";

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  preference(THEME_KEY, dataset.theme);
}

find("[data-theme-switch]").addEventListener("click", switchTheme);
setUpSearch();
addEventListener("beforeunload", (event) => work.hasUnsaved && event.preventDefault());
addEventListener("resize", () => markScrollers());
addEventListener("toggle", ({ target }) => markScrollers(target as Element), true);
document.fonts.ready.then(() => markScrollers());

const { page } = document.body.dataset;
if (page === "contents") setUpContents();
if (page === "lesson") setUpLesson();
if (page === "design") import("./design/page.js").then(({ setUpDesign }) => setUpDesign());
