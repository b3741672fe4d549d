/** What the system's error codes mean to someone at the command line. `path` is already quoted. */
const SYSTEM_ERRORS: Record<string, (path: string) => string> = {
  ENOENT: (path) => `${path} does not exist. Check the spelling, and the folder that you are in.`,
  EISDIR: (path) => `${path} is a folder, but a file is needed.`,
  ENOTDIR: (path) => `${path} needs a folder where there is a file. Choose another path.`,
  EEXIST: (path) => `${path} is in the way: it already exists. Move it, or choose another path.`,
  ENOTEMPTY: (path) => `${path} is not empty. Choose another folder.`,
  EACCES: (path) => `You have no permission to use ${path}. Choose a place of your own.`,
  EPERM: (path) => `You have no permission to change ${path}. Close what has it open, or choose another place.`,
  EBUSY: (path) => `${path} is open in another program. Close it there and try again.`,
  EROFS: (path) => `${path} is on a read-only disk. Choose another place.`,
  ENOSPC: (path) => `The disk is too full to write ${path}. Free some space and try again.`,
  EDQUOT: (path) => `Your disk quota is too full to write ${path}. Free some space and try again.`,
  ENAMETOOLONG: (path) => `${path} is too long a name. Choose a shorter one.`,
  ELOOP: (path) => `${path} goes through links that form a loop. Remove one of them.`,
  EMFILE: (path) => `Too many files are open to use ${path}. Close other programs and try again.`,
};

/** The message for an error that the user can mend, or undefined for a fault of Passband's own. */
export function describeMistake(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error.name === "UserError") return error.message;
  const { code, path, dest } = error as NodeJS.ErrnoException & { dest?: string };
  if (code === undefined || !Object.hasOwn(SYSTEM_ERRORS, code)) return undefined;
  // A copy or a rename has two paths. Only a missing file is the source's fault.
  const culprit = code === "ENOENT" ? path : (dest ?? path);
  return SYSTEM_ERRORS[code](culprit === undefined ? "The path" : `"${culprit}"`);
}
