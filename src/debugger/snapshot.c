#include "src/debugger/snapshot.h"

#include "engine/base/text.h"
#include "src/base/memory.h"

/* Past either, undo forgets its oldest states. */
#define MOST_SNAPSHOTS 500
#define MOST_HISTORY_BYTES ((size_t)256 << 20)

struct SharedText {
    char *data;
    size_t length, holders;
};

typedef struct Snapshot {
    bool has_pattern, has_subject;
    SharedText *source;
    Settings settings;
    DefineList defines;
    SubjectList subjects; /* without traces */
    size_t current;
} Snapshot;

SharedText *shared_text_adopt(Buffer *buffer)
{
    SharedText *shared = memory_alloc(1, sizeof *shared);
    shared->length = buffer->length;
    shared->data = buffer_take(buffer);
    shared->holders = 1;
    return shared;
}

SharedText *shared_text_copy(RxText text)
{
    Buffer buffer = {0};
    buffer_add(&buffer, text);
    return shared_text_adopt(&buffer);
}

RxText shared_text(const SharedText *shared)
{
    return (RxText){shared->data, shared->length};
}

static SharedText *shared_text_hold(SharedText *shared)
{
    shared->holders++;
    return shared;
}

void shared_text_release(SharedText *shared)
{
    if (shared && --shared->holders == 0) {
        free(shared->data);
        free(shared);
    }
}

RxDefine define_copy(RxDefine define)
{
    define.name.data = memory_copy_text(define.name);
    define.body.data = memory_copy_text(define.body);
    return define;
}

void define_free(RxDefine *define)
{
    free((char *)define->name.data);
    free((char *)define->body.data);
}

static DefineList copy_defines(const DefineList *defines)
{
    DefineList copy = {0};
    for (size_t i = 0; i < defines->count; i++)
        PUSH(&copy, define_copy(defines->items[i]));
    return copy;
}

static SubjectList copy_subjects(const SubjectList *subjects)
{
    SubjectList copy = {0};
    for (size_t i = 0; i < subjects->count; i++) {
        const Subject *subject = &subjects->items[i];
        PUSH(&copy, (Subject){.text = subject->text,
                              .owner = shared_text_hold(subject->owner),
                              .step = subject->step});
    }
    return copy;
}

static void free_lists(DefineList *defines, SubjectList *subjects)
{
    for (size_t i = 0; i < defines->count; i++)
        define_free(&defines->items[i]);
    free(defines->items);
    for (size_t i = 0; i < subjects->count; i++) {
        rx_trace_free(subjects->items[i].trace);
        shared_text_release(subjects->items[i].owner);
    }
    free(subjects->items);
}

void debugger_release_contents(Debugger *debugger)
{
    free_lists(&debugger->defines, &debugger->subjects);
    shared_text_release(debugger->source_owner);
}

static Snapshot snapshot_take(const Debugger *debugger)
{
    return (Snapshot){
        .has_pattern = debugger->has_pattern,
        .has_subject = debugger->has_subject,
        .source = shared_text_hold(debugger->source_owner),
        .settings = debugger->settings,
        .defines = copy_defines(&debugger->defines),
        .subjects = copy_subjects(&debugger->subjects),
        .current = debugger->current,
    };
}

static void snapshot_restore(const Snapshot *snapshot, Debugger *debugger)
{
    debugger_release_contents(debugger);
    debugger->has_pattern = snapshot->has_pattern;
    debugger->has_subject = snapshot->has_subject;
    debugger->source_owner = shared_text_hold(snapshot->source);
    debugger->source = shared_text(snapshot->source);
    debugger->settings = snapshot->settings;
    debugger->defines = copy_defines(&snapshot->defines);
    debugger->subjects = copy_subjects(&snapshot->subjects);
    debugger->current = snapshot->current;
    debugger_recompile(debugger);
    for (size_t i = 0; i < snapshot->subjects.count; i++)
        debugger->subjects.items[i].step = snapshot->subjects.items[i].step;
}

static void snapshot_free(Snapshot *snapshot)
{
    free_lists(&snapshot->defines, &snapshot->subjects);
    shared_text_release(snapshot->source);
}

void debugger_copy_contents(Debugger *to, const Debugger *from)
{
    Snapshot snapshot = snapshot_take(from);
    snapshot_restore(&snapshot, to);
    snapshot_free(&snapshot);
}

void debugger_forget_history(Debugger *debugger)
{
    while (debugger->history.count > 0)
        snapshot_free(&debugger->history.items[--debugger->history.count]);
    free(debugger->history.items);
}

static bool same_text(RxText a, RxText b)
{
    return a.data == b.data || rx_text_equal(a, b);
}

/* The step, the choice of subject and the way things are shown do not count as changes. */
static bool is_present_state(const Snapshot *snapshot, const Debugger *debugger)
{
    if (snapshot->has_pattern != debugger->has_pattern ||
        snapshot->has_subject != debugger->has_subject ||
        !same_text(shared_text(snapshot->source), debugger->source) ||
        !settings_match_alike(&snapshot->settings, &debugger->settings) ||
        snapshot->defines.count != debugger->defines.count ||
        snapshot->subjects.count != debugger->subjects.count)
        return false;
    for (size_t i = 0; i < snapshot->defines.count; i++) {
        const RxDefine *then = &snapshot->defines.items[i], *now = &debugger->defines.items[i];
        if (!same_text(then->name, now->name) || !same_text(then->body, now->body))
            return false;
    }
    for (size_t i = 0; i < snapshot->subjects.count; i++)
        if (!same_text(snapshot->subjects.items[i].text, debugger->subjects.items[i].text))
            return false;
    return true;
}

/* Each text counts once, shared out among its holders. */
static size_t history_bytes(const Debugger *debugger)
{
    size_t bytes = 0;
    for (size_t i = 0; i < debugger->history.count; i++) {
        const SubjectList *subjects = &debugger->history.items[i].subjects;
        for (size_t j = 0; j < subjects->count; j++)
            bytes += sizeof(Subject) +
                     subjects->items[j].text.length / subjects->items[j].owner->holders;
    }
    return bytes;
}

static void drop_unchanged(Debugger *debugger)
{
    while (debugger->history.count > 0 &&
           is_present_state(&debugger->history.items[debugger->history.count - 1], debugger))
        snapshot_free(&debugger->history.items[--debugger->history.count]);
}

void debugger_remember(Debugger *debugger)
{
    drop_unchanged(debugger);
    while (debugger->history.count >= MOST_SNAPSHOTS ||
           history_bytes(debugger) > MOST_HISTORY_BYTES) {
        Snapshot *items = debugger->history.items;
        snapshot_free(&items[0]);
        memmove(items, items + 1, --debugger->history.count * sizeof *items);
    }
    PUSH(&debugger->history, snapshot_take(debugger));
}

bool debugger_undo(Debugger *debugger)
{
    drop_unchanged(debugger);
    if (debugger->history.count == 0)
        return false;
    Snapshot *snapshot = &debugger->history.items[--debugger->history.count];
    settings_copy_display(&snapshot->settings, &debugger->settings);
    snapshot_restore(snapshot, debugger);
    snapshot_free(snapshot);
    return true;
}
