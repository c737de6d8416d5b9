export { IntersectionType, OmitType, PartialType, PickType } from "./mapped-types.js";
export { WireclassPipe, type WireclassPipeOptions } from "./pipe.js";
export { RespondWith, type RespondWithOptions } from "./respond-with.js";
