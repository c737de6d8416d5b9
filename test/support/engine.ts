import { configure } from "wireclass";
import { tuning } from "../../src/codegen/tuning.js";

configure({ compile: process.env.ENGINE === "generated" });
// Tests read too little to earn a scanner, so under one dialect every type has one from the start.
if (process.env.DIALECT === "legacy") tuning.warmUp = 0;
