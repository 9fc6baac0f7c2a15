import { join } from "node:path";

/** This file runs from out/scripts. */
export const EXTENSION: string = join(__dirname, "..", "..");
export const PROJECT: string = join(EXTENSION, "..", "..");
export const DIST: string = join(EXTENSION, "dist");
