import { allRules } from "../../../markup/rule-names.js";
import type { Place } from "../../language/place.js";

/** The rules of a place, as a configuration names them. */
export const ruleNamesAt = ({ rules }: Place): string[] => allRules.map((name) => (rules.on[name] ? name : `-${name}`));
