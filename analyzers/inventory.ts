/** What a type held in one version, so that another version's findings can be laid at a change's door. */
import { signatureOf, type TypeModel } from "./model/type-model.ts";

export interface Inventory {
  owner: string;
  members: { name: string; type: string; value: string | undefined }[];
  /** Each routine as a finding's `context` names it. */
  routines: string[];
}

export function inventoryOf(type: TypeModel): Inventory {
  return {
    owner: type.qualifiedName,
    members: type.state.map(({ name, type }) => ({ name, type: type.key, value: undefined })),
    routines: type.routines.map((routine) => `${routine.name}(${signatureOf(routine)})`),
  };
}
