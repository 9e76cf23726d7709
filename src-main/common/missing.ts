const MISSING =
  /^([?.-]*|n\/?a|#n\/a|nan|null|none|unknown|missing(:.*| [a-z ]+)?|not [a-z ]+|restricted access)$/i;

/** Whether a cell says that it has no value, as R's `NA` and BioSample's `not collected` do. */
export const isMissing = (value: string): boolean => MISSING.test(value);
