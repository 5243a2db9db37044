/** The weights as set by hand, in log-odds. The fit starts from them, and writes `weights.ts`. */
import { ASSIGNMENT_SIGNALS, BASE_SIGNALS, SHARING_SIGNALS } from "./signals/assignments.ts";
import { CROWD_SIGNALS } from "./signals/context.ts";
import { COPY_SIGNALS } from "./signals/copies.ts";
import {
  BASE_DISPOSAL_SIGNALS,
  LAMBDA_SIGNALS,
  REGISTRATION_SIGNALS,
  SUBSCRIPTION_SIGNALS,
  TWIN_SIGNALS,
} from "./signals/disposals.ts";
import { RELEASE_SIGNALS } from "./signals/endings.ts";
import { MAPPING_SIGNALS, ROW_SIGNALS } from "./signals/mappings.ts";
import { LIST_SIGNALS, OUTLIVING_SIGNALS, START_SIGNALS } from "./signals/order.ts";
import { ARGUMENT_SIGNALS, DROPPED_SIGNALS, MISMATCH_SIGNALS, STATIC_SIGNALS } from "./signals/parameters.ts";
import { RESET_SIGNALS } from "./signals/resets.ts";
import { UNSET_SIGNALS } from "./signals/unset.ts";
import { UNSET_CPP_SIGNALS } from "./signals/unset-cpp.ts";
import { UNSET_CSHARP_SIGNALS } from "./signals/unset-csharp.ts";

const SIGNALS = [
  CROWD_SIGNALS,
  UNSET_SIGNALS,
  UNSET_CPP_SIGNALS,
  UNSET_CSHARP_SIGNALS,
  ROW_SIGNALS,
  COPY_SIGNALS,
  MAPPING_SIGNALS,
  RESET_SIGNALS,
  RELEASE_SIGNALS,
  SUBSCRIPTION_SIGNALS,
  REGISTRATION_SIGNALS,
  TWIN_SIGNALS,
  LAMBDA_SIGNALS,
  BASE_DISPOSAL_SIGNALS,
  BASE_SIGNALS,
  ASSIGNMENT_SIGNALS,
  SHARING_SIGNALS,
  DROPPED_SIGNALS,
  MISMATCH_SIGNALS,
  ARGUMENT_SIGNALS,
  STATIC_SIGNALS,
  LIST_SIGNALS,
  OUTLIVING_SIGNALS,
  START_SIGNALS,
].flat();

export const PRIORS: { rules: Record<string, number>; signals: Record<string, number> } = {
  /** The rules that guess, each with the weight that its candidates have before any signal. */
  rules: {
    "uninitialized-member": -3,
    "copy-skips-member": -2,
    "copy-skips-base": -1.5,
    "copy-shares-state": -3,
    "reset-skips-member": -3.5,
    "destructor-skips-member": -2.5,
    "dispose-mismatch": -2.5,
    "destruction-order": -3,
    "unsafe-assignment": -1.5,
    "mismatched-assignment": -2,
    "swapped-arguments": -2,
    "unused-parameter": -3,
    "initializer-order": 0.75,
    "misplaced-static": -2.25,
    "changed-starting-value": -2,
  },
  signals: Object.fromEntries(SIGNALS.map(({ name, prior }) => [name, prior])),
};

/** What a change takes away is reported by decision, whatever history says of it. The fit learns nothing from such candidates. */
export const DECIDING_SIGNALS: ReadonlySet<string> = new Set(["change-drops-value", "change-drops-it"]);

/** A value that goes as part of other work is weighed like anything else, but is never passed over in silence. */
export const NOTED_SIGNALS: ReadonlySet<string> = new Set(["change-reworks-value"]);
