#include "src/debugger/debugger.h"

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/debugger/breakpoints.h"
#include "src/debugger/snapshot.h"

/* Steps recorded at a time on the way to a step: well under a millisecond's work. */
#define RECORDING_SLICE 16384

static Subject *current_subject(const Debugger *debugger)
{
    return &debugger->subjects.items[debugger->current];
}

static void note_change(Debugger *debugger)
{
    debugger->revision++;
    buffer_clear(&debugger->stop_reason);
}

static void forget_trace(Subject *subject)
{
    rx_trace_free(subject->trace);
    subject->trace = NULL;
    subject->idle = (RxSummary){.status = RX_PAUSED, .exact = true};
    subject->step = 1;
}

static void give_text(Subject *subject, SharedText *text)
{
    forget_trace(subject);
    shared_text_release(subject->owner);
    subject->owner = text;
    subject->text = shared_text(text);
    subject->line = 0;
}

static RxSetup debugger_setup(const Debugger *debugger)
{
    const Settings *settings = &debugger->settings;
    RxSetup wished = {
        .flavor = settings->flavor,
        .options = settings->options,
        .newline = settings->newline,
        .bsr = settings->bsr,
        .tables = settings->locale[0] ? &settings->tables : NULL,
        .defines = debugger->defines.items,
        .define_count = debugger->defines.count,
        .optimize = settings->optimize,
    };
    return question_setup(&(Question){.setup = wished, .split = settings->split});
}

void debugger_recompile(Debugger *debugger)
{
    for (size_t i = 0; i < debugger->subjects.count; i++)
        forget_trace(&debugger->subjects.items[i]);
    rx_pattern_free(debugger->pattern);
    debugger->pattern = NULL;
    debugger->error = (RxError){0};
    if (debugger->has_pattern) {
        RxSetup setup = debugger_setup(debugger);
        debugger->pattern = rx_compile_lazily(debugger->source, &setup, &debugger->error);
    } else {
        rx_error_set(&debugger->error, RX_BAD_PATTERN, (RxSpan){0}, "there is no pattern yet");
    }
    note_change(debugger);
}

Debugger *debugger_new(void)
{
    Debugger *debugger = memory_alloc(1, sizeof *debugger);
    debugger->settings = settings_default();
    debugger->source_owner = shared_text_copy(rx_text(""));
    debugger->source = shared_text(debugger->source_owner);
    PUSH(&debugger->subjects, (Subject){0});
    give_text(current_subject(debugger), shared_text_copy(rx_text("")));
    debugger_recompile(debugger);
    return debugger;
}

Debugger *debugger_copy(const Debugger *debugger)
{
    Debugger *copy = memory_alloc(1, sizeof *copy);
    debugger_copy_contents(copy, debugger);
    copy->poll = debugger->poll;
    copy->poll_data = debugger->poll_data;
    return copy;
}

void debugger_free(Debugger *debugger)
{
    if (!debugger)
        return;
    debugger_release_contents(debugger);
    rx_pattern_free(debugger->pattern);
    breakpoint_delete_all(debugger);
    free(debugger->breakpoints.items);
    debugger_forget_history(debugger);
    buffer_free(&debugger->stop_reason);
    if (debugger->view_cache)
        debugger->free_view_cache(debugger->view_cache);
    free(debugger);
}

void debugger_clear(Debugger *debugger)
{
    while (debugger->has_subject)
        debugger_remove_subject(debugger, debugger->subjects.count - 1);
    debugger_set_expectations(debugger, 0, &(Expectations){0});
    debugger_set_replacement(debugger, (RxText){0});
    debugger_set_pattern(debugger, rx_text(""));
    debugger->has_pattern = false;
    debugger_recompile(debugger);
}

void debugger_reset(Debugger *debugger)
{
    debugger_clear(debugger);
    while (debugger->defines.count > 0)
        define_free(&debugger->defines.items[--debugger->defines.count]);
    breakpoint_delete_all(debugger);
    Settings settings = settings_default();
    settings_copy_display(&settings, &debugger->settings);
    debugger_set_settings(debugger, &settings);
}

bool debugger_set_pattern(Debugger *debugger, RxText source)
{
    SharedText *old = debugger->source_owner;
    debugger->source_owner = shared_text_copy(source);
    debugger->source = shared_text(debugger->source_owner);
    debugger->has_pattern = true;
    shared_text_release(old);
    debugger_recompile(debugger);
    return debugger->pattern != NULL;
}

void debugger_set_settings(Debugger *debugger, const Settings *settings)
{
    bool alike = settings_match_alike(&debugger->settings, settings);
    debugger->settings = *settings;
    if (settings->split)
        debugger_set_replacement(debugger, (RxText){0});
    if (alike)
        note_change(debugger);
    else
        debugger_recompile(debugger);
}

void debugger_define(Debugger *debugger, RxText name, RxText body)
{
    DefineList *defines = &debugger->defines;
    size_t old_count = defines->count;
    if (body.data)
        PUSH(defines, define_copy((RxDefine){name, body}));
    for (size_t i = 0; i < old_count; i++) {
        if (rx_text_equal(defines->items[i].name, name)) {
            define_free(&defines->items[i]);
            defines->count--;
            memmove(&defines->items[i], &defines->items[i + 1],
                    (defines->count - i) * sizeof(RxDefine));
            break;
        }
    }
    debugger_recompile(debugger);
}

void debugger_set_replacement(Debugger *debugger, RxText replacement)
{
    SharedText *old = debugger->replacement_owner;
    debugger->replacement_owner = replacement.data ? shared_text_copy(replacement) : NULL;
    debugger->replacement = shared_text(debugger->replacement_owner);
    shared_text_release(old);
    if (replacement.data && debugger->settings.split) {
        debugger->settings.split = false;
        debugger_recompile(debugger);
    }
    note_change(debugger);
}

static void replace_subject(Debugger *debugger, SharedText *text)
{
    give_text(current_subject(debugger), text);
    debugger->has_subject = true;
    note_change(debugger);
}

void debugger_set_subject(Debugger *debugger, RxText text)
{
    replace_subject(debugger, shared_text_copy(text));
}

void debugger_adopt_subject(Debugger *debugger, Buffer *text)
{
    replace_subject(debugger, shared_text_adopt(text));
}

void debugger_borrow_subject(Debugger *debugger, RxText text)
{
    replace_subject(debugger, shared_text_borrow(text));
}

void debugger_add_subject(Debugger *debugger, RxText text)
{
    if (debugger->has_subject) {
        debugger->current = debugger->subjects.count;
        PUSH(&debugger->subjects, (Subject){0});
    }
    debugger_set_subject(debugger, text);
}

void debugger_select_subject(Debugger *debugger, size_t index)
{
    debugger->current = RX_MIN(index, debugger->subjects.count - 1);
    note_change(debugger);
}

void debugger_remove_subject(Debugger *debugger, size_t index)
{
    SubjectList *subjects = &debugger->subjects;
    if (index >= subjects->count)
        return;
    if (subjects->count == 1) {
        debugger_set_subject(debugger, rx_text(""));
        debugger_set_expectations(debugger, 0, &(Expectations){0});
        debugger->has_subject = false;
        return;
    }
    Subject *gone = &subjects->items[index];
    subject_release(gone);
    subjects->count--;
    memmove(gone, gone + 1, (subjects->count - index) * sizeof *gone);
    debugger_select_subject(debugger, debugger->current - (debugger->current > index));
}

void debugger_set_line(Debugger *debugger, uint64_t line)
{
    current_subject(debugger)->line = line;
    note_change(debugger);
}

void debugger_set_expectations(Debugger *debugger, size_t index, const Expectations *expectations)
{
    subject_set_expectations(&debugger->subjects.items[index], expectations);
    debugger->revision++;
}

void debugger_expect(Debugger *debugger, size_t index, const Expectation *expectation)
{
    const Expectations *old = &debugger->subjects.items[index].expectations;
    Expectations kept = {0};
    for (size_t i = 0; i < old->count; i++)
        if (!expectation_replaces(expectation, &old->items[i]))
            PUSH(&kept, old->items[i]);
    PUSH(&kept, *expectation);
    debugger_set_expectations(debugger, index, &kept);
    free(kept.items);
}

void debugger_add_example(Debugger *debugger, const Example *example)
{
    size_t current = debugger->current;
    debugger_add_subject(debugger, example->subject);
    debugger_set_expectations(debugger, debugger->current, &example->expectations);
    debugger->current = current;
}

Example debugger_example(const Debugger *debugger, size_t index)
{
    const Subject *subject = &debugger->subjects.items[index];
    return (Example){subject->text, subject->expectations};
}

bool debugger_has_expectations(const Debugger *debugger)
{
    for (size_t i = 0; i < debugger->subjects.count; i++)
        if (debugger->subjects.items[i].expectations.count > 0)
            return true;
    return false;
}

RxText debugger_subject(const Debugger *debugger)
{
    return current_subject(debugger)->text;
}

bool debugger_poll(Debugger *debugger, uint64_t executed)
{
    if (!debugger->poll || debugger->poll(executed, debugger->poll_data))
        return true;
    debugger->interrupted = true;
    return false;
}

static bool poll_from_engine(uint64_t executed, void *debugger)
{
    return debugger_poll(debugger, executed);
}

RxSearch debugger_search(Debugger *debugger)
{
    const Settings *settings = &debugger->settings;
    return (RxSearch){
        .offset = (size_t)RX_MIN(settings->offset, SIZE_MAX),
        .all = settings->all || settings->split,
        .max_steps = settings->max_steps,
        .max_memory = (size_t)RX_MIN(settings->max_memory, SIZE_MAX),
        .no_fast_forward = !settings->fast_forward,
        .poll = poll_from_engine,
        .poll_data = debugger,
    };
}

static RxTrace *trace_of(Debugger *debugger, Subject *subject)
{
    if (subject->trace || subject->idle.status != RX_PAUSED)
        return subject->trace;
    if (debugger->pattern) {
        RxSearch search = debugger_search(debugger);
        subject->trace =
            rx_trace_new(debugger->pattern, subject->text, &search, &subject->idle.error);
    } else {
        subject->idle.error = debugger->error;
    }
    if (!subject->trace)
        subject->idle.status = subject->idle.error.status;
    return subject->trace;
}

const RxSummary *debugger_record_subject(Debugger *debugger, size_t index, uint64_t work)
{
    Subject *subject = &debugger->subjects.items[index];
    RxTrace *trace = trace_of(debugger, subject);
    if (!trace)
        return &subject->idle;
    if (work > 0 && rx_trace_summary(trace)->status == RX_PAUSED)
        rx_trace_record(trace, work);
    return rx_trace_summary(trace);
}

Question debugger_question(Debugger *debugger)
{
    Question question = {.pattern = debugger->source,
                         .setup = debugger_setup(debugger),
                         .search = debugger_search(debugger),
                         .replacement = debugger->replacement,
                         .split = debugger->settings.split};
    question.setup.options = debugger->settings.options;
    return question;
}

void debugger_set_question(Debugger *debugger, const Question *question)
{
    /* Both texts are copied before either is replaced, since they may be the debugger's own. */
    SharedText *source = shared_text_copy(question->pattern);
    debugger_set_replacement(debugger, question->replacement);
    Settings *settings = &debugger->settings;
    settings->flavor = question->setup.flavor ? question->setup.flavor : rx_flavor_at(0);
    settings->options = question->setup.options;
    settings->newline = question->setup.newline;
    settings->bsr = question->setup.bsr;
    settings->offset = question->search.offset;
    settings->all = question->split ? settings->all : question->search.all;
    settings->split = question->split;
    debugger_set_pattern(debugger, shared_text(source));
    shared_text_release(source);
}

RxTrace *debugger_trace(Debugger *debugger)
{
    return trace_of(debugger, current_subject(debugger));
}

const RxSummary *debugger_summary(Debugger *debugger)
{
    return debugger_record_subject(debugger, debugger->current, 0);
}

RxStatus debugger_record(Debugger *debugger, uint64_t work)
{
    return debugger_record_subject(debugger, debugger->current, work)->status;
}

bool debugger_reach(Debugger *debugger, uint64_t number)
{
    const RxSummary *summary = debugger_summary(debugger);
    while (summary->last_step < number && summary->status == RX_PAUSED) {
        /* The work grows with the recording, so the loop is short and the waste is at most half. */
        uint64_t work = RX_MAX(RX_MIN(summary->executed, number - summary->last_step),
                               (uint64_t)RECORDING_SLICE);
        bool was_interrupted = debugger->interrupted;
        debugger->interrupted = false;
        summary = debugger_record_subject(debugger, debugger->current, work);
        if (debugger->interrupted)
            break;
        debugger->interrupted = was_interrupted;
    }
    return number > 0 && summary->last_step >= number;
}

uint64_t debugger_step_number(const Debugger *debugger)
{
    return current_subject(debugger)->step;
}

const RxStep *debugger_step_at(Debugger *debugger, uint64_t number)
{
    if (!debugger_reach(debugger, number))
        return NULL;
    return rx_trace_seek(debugger_trace(debugger), number);
}

const RxStep *debugger_step(Debugger *debugger)
{
    return debugger_step_at(debugger, debugger_step_number(debugger));
}

bool debugger_goto(Debugger *debugger, uint64_t number)
{
    bool reached = debugger_reach(debugger, number);
    const RxSummary *summary = debugger_summary(debugger);
    current_subject(debugger)->step = RX_MAX(RX_MIN(number, summary->last_step), 1);
    buffer_clear(&debugger->stop_reason);
    return reached || (number == UINT64_MAX && summary->last_step > 0 &&
                       summary->status != RX_PAUSED && summary->exact);
}
