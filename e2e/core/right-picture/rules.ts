// Which page a screenshot must show, written from the manual and not from the fixtures' code.

/** The pages of one program. A page is `{ name, context, opener, colour, frameColour }`. */
export class OpenPages {
  /** The page that was acted on last is at the end. */
  all = [];
  focused;

  /** Any call or assertion on the page, or on its frame, locator or handle. A page that opens counts too. */
  actOn(page) {
    this.all = [...this.all.filter((other) => other !== page), page];
    return page;
  }

  /** A popup that is closed gives way to its opener, and any other page to the one used before it. */
  close(page) {
    if (this.all.includes(page.opener)) this.actOn(page.opener);
    this.remove([page]);
  }

  closeContext(context) {
    this.remove(this.all.filter((page) => page.context === context));
  }

  remove(pages) {
    this.all = this.all.filter((page) => !pages.includes(page));
    if (pages.includes(this.focused)) this.focused = undefined;
  }

  /** The page of a step, a check, or a failure that is about no page. */
  shown() {
    return this.focused ?? this.all.at(-1);
  }
}

/** What a screenshot of the page looks like now. A frame is transparent until it is painted. */
export const looksOf = ({ colour, frameColour }) => `${colour} with a frame of ${frameColour ?? colour}`;
