/* Reading one entry at the REPL's prompt. */
#ifndef UI_REPL_PROMPT_H
#define UI_REPL_PROMPT_H

#include <stdbool.h>

typedef struct {
    char *text;              /* the caller frees it; NULL at the end of input */
    bool pasted_as_argument; /* something was pasted after text that had been typed */
} Entry;

/* Starts with `draft` on the line. Ctrl-C empties the line. */
Entry prompt_read(const char *prompt, const char *draft);

#endif
