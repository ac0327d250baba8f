import { Cadical, createModule } from "cadical-wasm";
import { checkTime, OutOfTime, type SatFactory } from "./sat.ts";

// Node and browsers both have it, but Node's types leave it out.
declare const WebAssembly: {
  compile(bytes: Uint8Array | ArrayBuffer): Promise<object>;
  instantiate(module: object, imports: object): Promise<object>;
};

/** Loads CaDiCaL from the bytes of cadical.wasm. It fetches nothing, so it works in a page opened from disk. */
export async function satFactory(wasmBytes: Uint8Array | ArrayBuffer): Promise<SatFactory> {
  const compiled = await WebAssembly.compile(wasmBytes);
  const module = await new Promise<Awaited<ReturnType<typeof createModule>>>((resolve, reject) => {
    createModule({
      locateFile: (name) => name,
      instantiateWasm(imports: object, receive: (instance: object) => void) {
        WebAssembly.instantiate(compiled, imports).then(receive).catch(reject);
      },
    }).then(resolve, reject);
  });
  return (variables, deadline) => {
    const solver = new Cadical(module, { quiet: true, lucky: false, ilb: 2 });
    solver.ensureVars(variables);
    if (deadline) solver.setTerminate(deadline);
    return {
      add(clause) {
        solver.addClause([...clause]);
      },
      solve(assumptions) {
        checkTime(deadline);
        const status = solver.solve({ assumptions: [...assumptions] });
        if (status === "unknown") throw new OutOfTime();
        return status === "satisfiable";
      },
      holds: (literal) => solver.value(Math.abs(literal)) === literal > 0,
      isFailedAssumption: (assumption) => solver.failed(assumption),
      dispose() {
        solver.dispose();
      },
    };
  };
}
