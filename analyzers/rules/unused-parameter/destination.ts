import type { Member } from "../../code/declarations.ts";
import type { DestinationKind } from "../../judge/signals/parameters.ts";
import type { Place } from "../../rule.ts";
import type { Edit } from "../../text/edits.ts";

/** Where a dropped parameter should have gone. */
export interface Destination {
  kind: DestinationKind;
  detail: string;
  edits: Edit[] | undefined;
  places: Place[];
  members: Member[];
}
