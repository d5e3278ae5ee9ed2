import { badUsage, badViaFile, missingValue, unknownOption } from "../diagnostics/catalogue/command.js";
import { Fault } from "../diagnostics/fault.js";
import { nearest } from "../diagnostics/nearest.js";
import { OPTIONS, type Option } from "./option-table.js";
import { looksLikeSource, type Request } from "./request.js";
import { viaArguments } from "./via.js";

const MOST_VIA_FILES = 1000;

function keyOf(name: string): string {
  return name.replace(/[-_]/g, "").toLowerCase();
}

/** `-oFILE`, `-IDIR`, `-DNAME`, `-UNAME`. After a small i, only what looks like a path, so that a misspelt option is not taken for one. */
const ATTACHED = /^-(?:(o)(?!ut(?:put)?$)|([IDU])|(i)(?=.*[./\\]))(.+)$/s;

/** Given, not imported: the playground reads options too, and has no disk. */
export interface ArgumentFiles {
  /** Reads a via file, or throws a Fault. */
  readInput(path: string): Uint8Array;
  localPath(path: string): string;
}

/** Reads a command line into a request. A subcommand gives a larger request, and options of its own. */
export class ArgumentReader<Target extends Request> {
  private readonly options = new Map<string, Option<Target>>();

  constructor(
    private readonly request: Target,
    private readonly files: ArgumentFiles,
    own: readonly Option<Target>[] = [],
  ) {
    for (const option of [...Object.values(OPTIONS).flat(), ...own]) {
      for (const key of option.names.replace(/[-_]/g, "").toLowerCase().split(" ")) this.options.set(key, option);
    }
  }

  /** Throws a Fault. */
  read(args: readonly string[]): Target {
    const { request } = this;
    this.readWords(args, []);
    if (request.looksLikeKeil) request.options.dialect ??= "keil";
    return request;
  }

  private readWords(words: readonly string[], openViaFiles: readonly string[]): void {
    const { request } = this;
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      if (word === "--") {
        for (const name of words.slice(index + 1)) request.names.push(name);
        return;
      }
      if (!word.startsWith("-") || word === "-") {
        request.names.push(this.files.localPath(word));
        continue;
      }
      const [option, name, attached] = this.recognise(word);
      let value = attached;
      if (option.value === undefined && value !== undefined) throw new Fault(badUsage, [`${name} takes no value`]);
      if (option.value !== undefined && value === undefined && takesAsValue(option, words[index + 1]))
        value = words[++index];
      if (option.value !== undefined && !value && !option.value.startsWith("["))
        throw new Fault(missingValue, [name, option.value]);
      if (value && option.value?.includes("FILE")) value = this.files.localPath(value);
      if (option.names === "--via") this.readVia(value ?? "", openViaFiles);
      else option.apply(request, value ?? "", word.startsWith("--"));
    }
  }

  private recognise(word: string): [Option<Target>, name: string, attached: string | undefined] {
    const equals = word.indexOf("=");
    const name = equals < 0 ? word : word.slice(0, equals);
    const option = this.options.get(keyOf(name));
    if (option && !/^-[DU]._/.test(word)) return [option, name, equals < 0 ? undefined : word.slice(equals + 1)];
    const [, letter, attached] = ATTACHED.exec(word)?.filter(Boolean) ?? [];
    const short = letter && this.options.get(keyOf(letter));
    if (short) return [short, `-${letter}`, attached];
    const dashes = word.startsWith("--") ? "--" : "-";
    const known = [...new Set(this.options.values())].flatMap(({ names }) =>
      names.replace(/(^| )-+/g, "$1").split(" "),
    );
    const meant = nearest(name.slice(dashes.length), known, true);
    throw new Fault(unknownOption, [name], {
      advice: meant && `did you mean '${meant.length > 1 ? dashes : "-"}${meant}'? See armasm --help`,
    });
  }

  private readVia(path: string, open: readonly string[]): void {
    const { viaFiles } = this.request;
    if (open.includes(path)) throw new Fault(badViaFile, [path, "it names itself, directly or through another"]);
    if (viaFiles.push(path) > MOST_VIA_FILES)
      throw new Fault(badViaFile, [path, `more than ${MOST_VIA_FILES} via files are read`]);
    this.readWords(viaArguments(path, this.files.readInput(path)), [...open, path]);
  }
}

/** Another option is no value, and neither is a source where the value may be left out. */
function takesAsValue({ value = "" }: Pick<Option, "value">, next: string | undefined): boolean {
  if (next === undefined) return false;
  if (next.startsWith("-") && next !== "-") return /^[-+]/.test(value);
  return !value.startsWith("[") || !looksLikeSource(next);
}
