// `armasm lsp`, as a script of its own.
import { main } from "../../../src/cli/lsp/command.js";

void main(process.argv.slice(2));
