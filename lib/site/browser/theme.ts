// Runs before the page is painted, so that it never flashes in the wrong colours or shifts as its buttons appear.
import { THEME_KEY } from "./keys.js";

document.documentElement.classList.add("script");
try {
  const theme = localStorage.getItem(THEME_KEY);
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // Storage is disabled, so the system's choice stands.
}
