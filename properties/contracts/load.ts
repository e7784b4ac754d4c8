import { commandCaller } from "../../src/check/command-caller.ts";
import { functionCaller } from "../../src/check/function-caller.ts";
import { loadFunction } from "../../src/check/module.ts";
import { contractNamed, ID_PREFIX } from "../../src/check/names.ts";
import { asFlag, checkSettings } from "../../src/check/options.ts";
import type { SuiteRequest } from "../../src/cli/suites.ts";
import type { Statement } from "../../src/harness/statement.ts";
import { contractFor } from "./contract.ts";
import { subjectStatement } from "./statement.ts";

/** The id and the settings may come from a token, so they are checked before any code is loaded. */
export async function loadContract(request: Extract<SuiteRequest, { kind: "contract" }>): Promise<Statement> {
  const { id, module, command = "", cases, timeout } = request;
  const name = contractNamed(id.startsWith(ID_PREFIX) ? id.slice(ID_PREFIX.length) : id);
  const settings = checkSettings(name, request.settings, asFlag);
  const contract = contractFor(name, settings);
  const caller =
    module === undefined
      ? commandCaller(command, contract.result, settings, timeout)
      : functionCaller(await loadFunction(module), settings);
  return subjectStatement(name, contract, caller, settings, cases);
}
