import { configure } from "wireclass";

configure({ compile: process.env.ENGINE === "generated" });
