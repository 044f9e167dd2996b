/* The part of a debugger's state that undo restores, and the texts that it shares. */
#ifndef DEBUGGER_SNAPSHOT_H
#define DEBUGGER_SNAPSHOT_H

#include "src/debugger/debugger.h"

/* Takes the buffer's memory. The result has one holder. */
SharedText *shared_text_adopt(Buffer *buffer);
SharedText *shared_text_copy(RxText text);
SharedText *shared_text_borrow(RxText text);
RxText shared_text(const SharedText *shared);
void shared_text_release(SharedText *shared);

/* Gives the subject a copy of the list. */
void subject_set_expectations(Subject *subject, const Expectations *expectations);
/* Frees its trace, and lets go of what it shares. */
void subject_release(Subject *subject);

RxDefine define_copy(RxDefine define);
void define_free(RxDefine *define);

/* Each is about what undo restores: pattern, replacement, subjects, settings and defines. */
void debugger_copy_contents(Debugger *to, const Debugger *from);
void debugger_release_contents(Debugger *debugger);

void debugger_forget_history(Debugger *debugger);
/* Compiles the pattern again and forgets every trace. */
void debugger_recompile(Debugger *debugger);

#endif
