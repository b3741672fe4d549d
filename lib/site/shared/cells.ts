import type { Lesson } from "../../course/lesson.js";

/** A cell of a lesson's page. Its id is that of the same cell in the notebook. */
export interface PageCell {
  readonly id: string;
  readonly role: "example" | "setup" | "answer" | "written";
  readonly source: string;
}

export function cellsOf(lesson: Lesson): PageCell[] {
  return lesson.blocks.flatMap((block): PageCell[] => {
    if (block.kind === "prose") return [];
    if (block.kind === "cell") return [{ id: block.id, role: "example", source: block.source }];
    if (block.kind === "question") return [{ id: `${block.id}-written`, role: "written", source: "" }];
    const answer = { id: `${block.id}-answer`, role: "answer", source: block.starter.source } as const;
    return block.setup ? [{ id: `${block.id}-setup`, role: "setup", source: block.setup.source }, answer] : [answer];
  });
}
