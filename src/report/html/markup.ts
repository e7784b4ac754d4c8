import { escapeMarkup } from "../text.ts";

/** Text that is safe to put in a page as it is. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return "";
  return typeof content === "object" ? content.map(sourceOf).join("") : escapeMarkup(String(content));
}

/** A template in which every value is escaped unless it is `Markup`, so no caller can forget to. */
export const html = (strings: TemplateStringsArray, ...values: readonly Content[]): Markup =>
  new Markup(strings.map((text, i) => text.replace(/\n\s+/g, "\n") + sourceOf(values[i])).join(""));
