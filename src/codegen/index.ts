import { enableGeneratedCode } from "./accelerator.js";

enableGeneratedCode();
