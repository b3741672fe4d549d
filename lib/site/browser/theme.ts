// Runs before the page is painted, so that it never flashes in the wrong colours or shifts as its buttons appear.
import { THEME_KEY } from "./keys.js";

// Opened from the disk, a page may load no module, so its buttons would be dead.
document.documentElement.classList.toggle("script", location.protocol !== "file:");
try {
  const theme = localStorage.getItem(THEME_KEY);
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // Storage is disabled, so the system's choice stands.
}
