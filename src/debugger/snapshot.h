/* The part of a debugger's state that undo restores, and the texts that it shares. */
#ifndef DEBUGGER_SNAPSHOT_H
#define DEBUGGER_SNAPSHOT_H

#include "src/debugger/debugger.h"

/* Takes the buffer's memory. The result has one holder. */
SharedText *shared_text_adopt(Buffer *buffer);
SharedText *shared_text_copy(RxText text);
RxText shared_text(const SharedText *shared);
SharedText *shared_text_hold(SharedText *shared);
void shared_text_release(SharedText *shared);

RxDefine define_copy(RxDefine define);
void define_free(RxDefine *define);

typedef struct Snapshot Snapshot;

Snapshot *snapshot_take(const Debugger *debugger);
void snapshot_restore(const Snapshot *snapshot, Debugger *debugger);
void snapshot_free(Snapshot *snapshot);

/* Frees what a snapshot would restore. */
void debugger_release_contents(Debugger *debugger);
/* Compiles the pattern again and forgets every trace. */
void debugger_recompile(Debugger *debugger);

#endif
