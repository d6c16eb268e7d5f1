import type { ComponentData } from "../runtime/data/component-data.js";
import type { Unifield } from "./unifield.js";

/**
 * How the status line says that a form has changes to store.
 *
 * A typed character is echoed in at most 32 bytes. A character that is inserted ahead of other text needs most of them
 * to shift that text, so if it is also the form's first change, the mark is a star until the typing stops.
 */
export class ModifiedMark {
  private isStar = false;

  constructor(private readonly data: ComponentData) {}

  get look(): "star" | "word" | "none" {
    if (this.isStar) return "star";
    return this.data.hasDatabaseChanges ? "word" : "none";
  }

  /** Runs `type`, which puts a typed character in the field. */
  async whileTyping(unifield: Unifield, type: () => Promise<void>): Promise<void> {
    const lackedWord = this.look !== "word";
    await type();
    const { cursor, characters } = unifield.text;
    this.isStar = lackedWord && this.data.hasDatabaseChanges && cursor < characters.length;
  }

  endTyping(): void {
    this.isStar = false;
  }
}
