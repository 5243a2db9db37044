/** Something that the user can put right. Its message is shown as it is, with no stack. */
export class UserError extends Error {}
