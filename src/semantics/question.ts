import { cached, cachedAcyclic } from "./memo.ts";
import type { Model } from "./model.ts";

/** A question that each model answers once per subject. One that leads back to itself gets `inCycle`. */
export function question<Subject extends object, Answer>(
  inCycle: NoInfer<Answer>,
  compute: (model: Model, subject: Subject) => Answer,
): (model: Model, subject: Subject) => Answer {
  const answers = new WeakMap<Model, Map<Subject, Answer>>();
  return (model, subject) => {
    const ofModel = cached(answers, model, () => new Map<Subject, Answer>());
    return cachedAcyclic(ofModel, subject, inCycle, () => compute(model, subject));
  };
}
