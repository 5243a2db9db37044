/** In the settings' `ignore`, and in each `.gitattributes`. Patterns past a limit match nothing. */
export const MAX_PATTERNS = 1000;
export const MAX_PATTERN_LENGTH = 1000;
/** A `.gitattributes` further down is not read. */
export const MAX_FOLDER_DEPTH = 64;
