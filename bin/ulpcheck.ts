#!/usr/bin/env node
import { main } from "../src/cli/main.ts";

await main(new URL("../properties/load.js", import.meta.url).href, process.argv.slice(2));
