export { WireclassPipe, type WireclassPipeOptions } from "./pipe.js";
