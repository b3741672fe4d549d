// The names under which the pages use the browser's storage.
export const THEME_KEY = "passband:theme";
export const LAST_LESSON_KEY = "passband:last-lesson";

/** Saved work: `WORK_PREFIX` + LESSON/CELL. The number is the version of its format. */
export const WORK_PREFIX = "passband:work:1:";
