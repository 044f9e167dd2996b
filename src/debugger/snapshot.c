#include "src/debugger/snapshot.h"

#include "engine/base/text.h"
#include "src/base/memory.h"

/* Past either, undo forgets its oldest states. */
#define MOST_SNAPSHOTS 500
#define MOST_HISTORY_BYTES ((size_t)256 << 20)

struct SharedText {
    const char *data;
    char *owned; /* the same, unless it is borrowed */
    size_t length, holders;
};

struct SharedExpectations {
    RxArena texts;
    Expectations list;
    size_t holders;
};

typedef struct Snapshot {
    bool has_pattern, has_subject;
    SharedText *source, *replacement;
    Settings settings;
    DefineList defines;
    SubjectList subjects; /* without traces */
    size_t current;
} Snapshot;

SharedText *shared_text_borrow(RxText text)
{
    SharedText *shared = memory_alloc(1, sizeof *shared);
    *shared = (SharedText){.data = text.data, .length = text.length, .holders = 1};
    return shared;
}

SharedText *shared_text_adopt(Buffer *buffer)
{
    SharedText *shared = shared_text_borrow(buffer_text(buffer));
    shared->data = shared->owned = buffer_take(buffer);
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
    return shared ? (RxText){shared->data, shared->length} : (RxText){0};
}

static SharedText *shared_text_hold(SharedText *shared)
{
    if (shared)
        shared->holders++;
    return shared;
}

void shared_text_release(SharedText *shared)
{
    if (shared && --shared->holders == 0) {
        free(shared->owned);
        free(shared);
    }
}

static void release_expectations(SharedExpectations *shared)
{
    if (shared && --shared->holders == 0) {
        rx_arena_free(&shared->texts);
        free(shared->list.items);
        free(shared);
    }
}

void subject_set_expectations(Subject *subject, const Expectations *expectations)
{
    SharedExpectations *shared = NULL;
    if (expectations->count > 0) {
        shared = memory_alloc(1, sizeof *shared);
        shared->holders = 1;
        for (size_t i = 0; i < expectations->count; i++)
            PUSH(&shared->list, expectation_keep(&expectations->items[i], &shared->texts));
    }
    release_expectations(subject->expectations_owner);
    subject->expectations_owner = shared;
    subject->expectations = shared ? shared->list : (Expectations){0};
}

void subject_release(Subject *subject)
{
    rx_trace_free(subject->trace);
    shared_text_release(subject->owner);
    release_expectations(subject->expectations_owner);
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
        if (subject->expectations_owner)
            subject->expectations_owner->holders++;
        PUSH(&copy, (Subject){.text = subject->text,
                              .owner = shared_text_hold(subject->owner),
                              .expectations = subject->expectations,
                              .expectations_owner = subject->expectations_owner,
                              .line = subject->line,
                              .step = subject->step});
    }
    return copy;
}

static void free_lists(DefineList *defines, SubjectList *subjects)
{
    for (size_t i = 0; i < defines->count; i++)
        define_free(&defines->items[i]);
    free(defines->items);
    for (size_t i = 0; i < subjects->count; i++)
        subject_release(&subjects->items[i]);
    free(subjects->items);
}

void debugger_release_contents(Debugger *debugger)
{
    free_lists(&debugger->defines, &debugger->subjects);
    shared_text_release(debugger->source_owner);
    shared_text_release(debugger->replacement_owner);
}

static Snapshot snapshot_take(const Debugger *debugger)
{
    return (Snapshot){
        .has_pattern = debugger->has_pattern,
        .has_subject = debugger->has_subject,
        .source = shared_text_hold(debugger->source_owner),
        .replacement = shared_text_hold(debugger->replacement_owner),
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
    debugger->replacement_owner = shared_text_hold(snapshot->replacement);
    debugger->replacement = shared_text(snapshot->replacement);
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
    shared_text_release(snapshot->replacement);
}

void debugger_copy_contents(Debugger *to, const Debugger *from)
{
    Snapshot snapshot = snapshot_take(from);
    snapshot_restore(&snapshot, to);
    snapshot_free(&snapshot);
}

static void forget_undone(Debugger *debugger)
{
    while (debugger->undone.count > 0)
        snapshot_free(&debugger->undone.items[--debugger->undone.count]);
}

void debugger_forget_history(Debugger *debugger)
{
    while (debugger->history.count > 0)
        snapshot_free(&debugger->history.items[--debugger->history.count]);
    free(debugger->history.items);
    forget_undone(debugger);
    free(debugger->undone.items);
}

static bool same_text(RxText a, RxText b)
{
    return a.data == b.data || (a.data && b.data && rx_text_equal(a, b));
}

/* The step, the choice of subject and the way things are shown do not count as changes. */
static bool is_present_state(const Snapshot *snapshot, const Debugger *debugger)
{
    if (snapshot->has_pattern != debugger->has_pattern ||
        snapshot->has_subject != debugger->has_subject ||
        !same_text(shared_text(snapshot->source), debugger->source) ||
        !same_text(shared_text(snapshot->replacement), debugger->replacement) ||
        !settings_match_alike(&snapshot->settings, &debugger->settings) ||
        snapshot->defines.count != debugger->defines.count ||
        snapshot->subjects.count != debugger->subjects.count)
        return false;
    for (size_t i = 0; i < snapshot->defines.count; i++) {
        const RxDefine *then = &snapshot->defines.items[i], *now = &debugger->defines.items[i];
        if (!same_text(then->name, now->name) || !same_text(then->body, now->body))
            return false;
    }
    for (size_t i = 0; i < snapshot->subjects.count; i++) {
        const Subject *then = &snapshot->subjects.items[i], *now = &debugger->subjects.items[i];
        if (!same_text(then->text, now->text) ||
            then->expectations_owner != now->expectations_owner)
            return false;
    }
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

static void go_to(Debugger *debugger, Snapshot *snapshot)
{
    settings_copy_display(&snapshot->settings, &debugger->settings);
    snapshot_restore(snapshot, debugger);
}

/* Redo starts from the state that the last undo gave. Any other state has no future. */
static bool can_redo(Debugger *debugger)
{
    size_t count = debugger->undone.count;
    if (count > 0 && !is_present_state(&debugger->undone.items[count - 1], debugger))
        forget_undone(debugger);
    return debugger->undone.count > 0;
}

bool debugger_undo(Debugger *debugger)
{
    drop_unchanged(debugger);
    if (debugger->history.count == 0)
        return false;
    can_redo(debugger);
    Snapshot earlier = debugger->history.items[--debugger->history.count];
    PUSH(&debugger->undone, snapshot_take(debugger));
    go_to(debugger, &earlier);
    PUSH(&debugger->undone, earlier);
    return true;
}

void debugger_revert(Debugger *debugger)
{
    size_t count = debugger->history.count;
    if (count > 0 && !is_present_state(&debugger->history.items[count - 1], debugger))
        debugger_undo(debugger);
}

bool debugger_redo(Debugger *debugger)
{
    if (!can_redo(debugger))
        return false;
    debugger_remember(debugger);
    Snapshot *pair = &debugger->undone.items[debugger->undone.count -= 2];
    go_to(debugger, &pair[0]);
    snapshot_free(&pair[0]);
    snapshot_free(&pair[1]);
    return true;
}
