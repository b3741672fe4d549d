/** A mistake that the user can mend. The command prints its message, with no stack trace. */
export class UserError extends Error {
  override name = "UserError";
}
