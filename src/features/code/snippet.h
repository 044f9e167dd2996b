/* A whole program that asks a question and prints the answer, a line for each match or part. */
#ifndef CODE_SNIPPET_H
#define CODE_SNIPPET_H

#include "src/base/buffer.h"
#include "src/features/code/translation.h"

/* Java refuses a string constant of 64 KiB, and a byte here may take two there. */
#define SNIPPET_MAX_SUBJECT ((size_t)16 << 10)

void snippet_write(const Translation *translation, RxText subject, Buffer *out);
/* The pattern alone, as the snippet has it. */
void snippet_write_literal(const Translation *translation, Buffer *out);

#endif
