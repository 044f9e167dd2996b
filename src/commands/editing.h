/* Ways of entering a pattern, and what is printed after a change. */
#ifndef COMMANDS_EDITING_H
#define COMMANDS_EDITING_H

#include "src/commands/command.h"
#include "src/input/file.h"

/* Reads `\Y=TEXT` or `\Y TEXT`. */
bool editing_define(Debugger *debugger, RxText definition, RxError *error);

typedef enum {
    TARGET_PATTERN,
    TARGET_SUBJECT,
    TARGET_NEW_SUBJECT,
} Target;

/* Puts the text in place, frees it, and reports as editing_report does. */
Status editing_adopt(Call *call, Target target, Buffer *text);
/* The same for typed text, which has escapes if it is in quotes. */
Status editing_enter(Call *call, Target target, RxText typed);

/* Sets pattern and options from a literal of that language, and says what they came to. Appends
 * the replacement of an s/// to `replacement`, which may be NULL. */
Status editing_set_literal(Call *call, const char *language, RxText text, Buffer *replacement);
/* Sets the pattern, as --from-source says, and runs the call. */
Status editing_run_on_pattern(Call *call, RxText pattern);
/* Says so if the pattern looks like a literal from source code. */
void editing_hint_if_pasted(Call *call);

/* How this call's files and escapes are to be decoded. */
InputFormat editing_format(const Call *call);

/* Records a subject for a moment: enough for the totals of nearly any match, and never a wait. */
void editing_record_briefly(Debugger *debugger, size_t subject);
/* At a prompt, shows how the match now comes out. It fails if the pattern does not compile and
 * `pattern_is_new`. */
Status editing_report(Call *call, bool pattern_is_new);

#endif
