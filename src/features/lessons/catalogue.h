/* The course's lessons with the learner's progress in each. */
#ifndef LESSONS_CATALOGUE_H
#define LESSONS_CATALOGUE_H

#include <jansson.h>

#include "src/page/page.h"

/* Each returns false, and says why in `problem`, when the course cannot be read. */
bool catalogue_draw(Page *page, bool in_shell, Buffer *problem);
bool catalogue_to_json(json_t *object, Buffer *problem);

#endif
