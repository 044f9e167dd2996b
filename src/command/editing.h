/* Ways of entering a pattern, and what is printed after a change. */
#ifndef COMMAND_EDITING_H
#define COMMAND_EDITING_H

#include "src/command/command.h"
#include "src/input/file.h"

/* Reads `\Y=TEXT` or `\Y TEXT`. */
bool editing_define(Debugger *debugger, RxText definition, RxError *error);

typedef enum {
    TARGET_PATTERN,
    TARGET_SUBJECT,
    TARGET_NEW_SUBJECT,
    TARGET_REPLACEMENT,
} Target;

/* Puts the text in place, frees it, and reports as editing_report does. Another text for the
 * subject is another example, so the old one's expectations go. */
Status editing_adopt(Call *call, Target target, Buffer *text);
/* The same for typed text, which has escapes if it is in quotes. */
Status editing_enter(Call *call, Target target, RxText typed);

/* Switches to the person's own default, if they have one. */
void editing_use_usual_flavor(Call *call);

/* How this call's files and escapes are to be decoded. */
InputFormat editing_format(const Call *call);

/* Records a subject for a moment: enough for the totals of nearly any match, and never a wait. */
void editing_record_briefly(Debugger *debugger, size_t subject);
/* At a prompt, shows how the match now comes out. It fails if the pattern does not compile and
 * `pattern_is_new`. */
Status editing_report(Call *call, bool pattern_is_new);

#endif
