// The `name=value` list of a `\custom` pragma, written as the attributes of a tag are.

/** One `name=value` pair of a `\custom` pragma. */
export interface Setting {
  readonly name: string;
  /** Without its quotes. A name alone has the value `true`. */
  readonly value: string;
  /** Whether `value` is a transclusion, filter, call or substitution as written, for TiddlyWiki to work out. */
  readonly isDynamic: boolean;
  /** Places in the line that was read. */
  readonly from: number;
  readonly valueFrom: number;
  readonly to: number;
}

const QUOTED = /"""(.*?)"""|"([^"]*)"|'([^']*)'/.source;
const DYNAMIC = /(\{\{\{.+?\}\}\}|\{\{[^}]+\}\}|<<(?:"[^"]*"|'[^']*'|[^"'])+?>>|```.*?```|`[^`]*`)/.source;
const SETTING = new RegExp(`([^\\s/>"'=]+)(?:(\\s*=\\s*)(?:${QUOTED}|${DYNAMIC}|([^\\s"']+)))?`, "g");

/** What cannot be read as a setting is passed over. */
export function readSettings(line: string): Setting[] {
  const settings: Setting[] = [];
  // `matchAll` would copy the expression at each call.
  for (let match; (match = SETTING.exec(line));) {
    const [whole, name, is = "", triple, double, single, dynamic, bare] = match;
    const value = triple ?? double ?? single ?? dynamic ?? bare ?? "true";
    const from = match.index;
    settings.push({
      name,
      value,
      isDynamic: !!dynamic,
      from,
      valueFrom: from + name.length + is.length,
      to: from + whole.length,
    });
  }
  return settings;
}
