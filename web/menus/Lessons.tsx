// The Lessons and Language menus.

import type { Language } from "../../wasm/api.ts";
import { languages } from "../state/languages.ts";
import { lessonOf, lessonsOf } from "../state/lessons.ts";
import { openLesson, openNew, programIn } from "../state/opening.ts";
import { language, work } from "../state/work.ts";
import { MenuItem } from "../widgets/Menu.tsx";
import { Prose } from "../widgets/Prose.tsx";

export function Lessons({ close }: { close(): void }) {
  const presentFirst = [language.value, ...languages.filter((each) => each !== language.value)];
  return (
    <div class="lessons">
      {presentFirst
        .filter(({ id }) => lessonsOf(id).length > 0)
        .map(({ id, name }) => (
          <div key={id}>
            <h2>{name}</h2>
            <ol>
              {lessonsOf(id).map((lesson) => (
                <li key={lesson.id}>
                  <MenuItem
                    label={lesson.work.title}
                    description={<Prose text={lesson.work.goal} />}
                    current={lesson === lessonOf(work.value)}
                    onClick={() => {
                      openLesson(lesson);
                      close();
                    }}
                  />
                </li>
              ))}
            </ol>
          </div>
        ))}
    </div>
  );
}

export function Languages({ close }: { close(): void }) {
  const choose = (chosen: Language) => {
    const [first] = lessonsOf(chosen.id);
    if (chosen !== language.value) {
      if (first) openLesson(first);
      else openNew(programIn(chosen, ""));
    }
    close();
  };
  return (
    <div class="items">
      {languages.map((each) => (
        <MenuItem
          key={each.id}
          label={each.name}
          description={<Prose text={each.summary} />}
          current={each === language.value}
          onClick={() => choose(each)}
        />
      ))}
    </div>
  );
}
