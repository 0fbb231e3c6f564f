import type { Repository } from "../source/repository.ts";

/** What the code of one snapshot means. */
export class Model {
  constructor(readonly repository: Repository) {}
}
