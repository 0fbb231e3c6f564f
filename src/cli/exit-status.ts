/** A finding reached `--fail-on`, or `doctor` found a fault. */
export const EXIT_FINDINGS = 1;
/** The call was wrong, or the run could not be done. */
export const EXIT_NOT_DONE = 2;
