import { configure } from "wireclass";
import { tuning } from "../../src/codegen/tuning.js";

configure({ compile: process.env.ENGINE !== "walker" });
// Tests read too little to earn a scanner, so in one run every type has one from the start.
if (process.env.ENGINE === "scanner") tuning.warmUp = 0;
