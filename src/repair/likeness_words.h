#ifndef REPAIR_LIKENESS_WORDS_H
#define REPAIR_LIKENESS_WORDS_H

#include "src/page/page.h"
#include "src/repair/likeness.h"

/* Adds a sentence or two to the open line: how `changed` compares with the question. */
void view_likeness(Page *page, const Question *question, const Question *changed,
                   const Likeness *likeness);

#endif
