/* Files are read a batch at a time, and then the batch's new questions are checked, so that only
 * the text of files with findings stays in memory. */
#include "src/features/scan/scan.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

#include "src/base/memory.h"
#include "src/base/parallel.h"
#include "src/base/text.h"
#include "src/features/scan/keys.h"
#include "src/features/scan/reading.h"
#include "src/input/failure.h"
#include "src/input/walk.h"
#include "src/source/languages.h"

#define BATCH_BYTES ((size_t)48 << 20)
#define FILES_BETWEEN_REPORTS 256

/* ---- Gathering the files ---- */

static bool report(const Scan *scan, const char *doing, size_t done, size_t count)
{
    char words[80];
    snprintf(words, sizeof words, count > 0 ? "%s %zu of %zu" : "%s %zu", doing, done, count);
    return scan->options.report(words, scan->options.data);
}

/* NULL if it is there already, as when a folder and a file in it are both named. */
static ScanFile *add_file(Scan *scan, const char *path)
{
    Buffer plain = {0};
    key_add_path(path, &plain);
    bool is_new = KEY_NUMBER(&scan->paths, buffer_text(&plain)) > scan->files.count;
    buffer_free(&plain);
    if (!is_new)
        return NULL;
    PUSH(&scan->files, (ScanFile){.path = memory_keep(&scan->arena, rx_text(path)).data});
    return &scan->files.items[scan->files.count - 1];
}

static bool visit(const char *path, int failure, void *data)
{
    Scan *scan = data;
    ScanFile *file = failure || reading_is_worthwhile(path) ? add_file(scan, path) : NULL;
    if (file && strcmp(scan->folder, ".") != 0)
        file->name_start = strlen(scan->folder) + strspn(path + strlen(scan->folder), "/");
    if (file && failure)
        reading_remark(file, (SourcePlace){0}, "not scanned: it cannot be read: %s",
                       strerror(failure));
    return !file || scan->files.count % FILES_BETWEEN_REPORTS != 0 ||
           report(scan, "finding file", scan->files.count, 0);
}

bool scan_add_path(Scan *scan, const char *path, RxError *error)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return input_fail(error, "cannot scan %s: %s", path, strerror(errno));
    scan->folder = path;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return walk_folder(path, &(Walk){scan->options.heeds_git, visit, scan}) ||
               input_failed(rx_error_set(error, RX_STOPPED, (RxSpan){0, 0}, "interrupted"));
    ScanFile *file = add_file(scan, path);
    if (file) {
        file->is_named = true;
        file->name_start = strrchr(path, '/') ? (size_t)(strrchr(path, '/') + 1 - path) : 0;
    }
    return true;
}

/* ---- Work for all cores ---- */

typedef struct {
    Scan *scan;
    const char *doing;
    size_t first; /* the index of the first file or check */
    size_t total; /* of them all, for the progress line */
    Check **checks;
    atomic_size_t bytes_kept;
    bool is_interrupted;
} Stage;

static bool report_stage(Parallel *work)
{
    Stage *stage = work->data;
    stage->is_interrupted =
        !report(stage->scan, stage->doing, RX_MIN(stage->first + work->finished + 1, stage->total),
                stage->total);
    return !stage->is_interrupted;
}

static void read_one(Parallel *work, size_t index)
{
    Stage *stage = work->data;
    ScanFile *file = &stage->scan->files.items[stage->first + index];
    if (file->remarks.count == 0)
        reading_run(file, stage->scan->options.encoding);
    size_t bytes = file->source.text.length + file->found.arena.size;
    if (atomic_fetch_add(&stage->bytes_kept, bytes) + bytes > BATCH_BYTES)
        work->stopped = true;
}

static bool keep_going(uint64_t executed, void *data)
{
    (void)executed;
    return !((Parallel *)data)->stopped;
}

static Level level_of(const Check *check)
{
    const RxDiagnosis *diagnosis = check->checkup.diagnosis;
    if (!check_is_slow(check))
        return check->is_invalid ? LEVEL_ERROR : LEVEL_NONE;
    if (diagnosis->growth.kind == RX_GROWTH_EXPONENTIAL)
        return LEVEL_ERROR;
    return diagnosis->only_sliding ? LEVEL_NOTE : LEVEL_WARNING;
}

/* Whether rxdbg may refuse what the real engine takes: Perl runs code in a pattern, and a program
 * can define properties with names such as IsVowel. */
static bool needs_perl(const Question *question, const RxError *error)
{
    static const char *const own_names[] = {"{Is", "{In", "{^Is", "{^In", "{_", "::"};
    if (question->setup.flavor != rx_flavor_named("perl"))
        return false;
    RxText culprit = rx_text_slice(question->pattern, error->span);
    for (size_t i = 0; i < RX_COUNT_OF(own_names); i++)
        if (text_holds(culprit, rx_text(own_names[i])) &&
            (text_holds(culprit, rx_text("\\p")) || text_holds(culprit, rx_text("\\P"))))
            return true;
    return text_holds(question->pattern, rx_text("(?{")) ||
           text_holds(question->pattern, rx_text("(??{"));
}

static void set_error(Check *check, const RxError *error, bool is_invalid)
{
    check->error = memory_alloc(1, sizeof *error);
    *check->error = *error;
    check->is_invalid = is_invalid;
}

static void check_one(Parallel *work, size_t index)
{
    Stage *stage = work->data;
    Check *check = stage->checks[index];
    Question question = check->question;
    question.search.poll = keep_going;
    question.search.poll_data = work;
    RxError error;
    if (!check->error &&
        !checkup_run(&question, stage->scan->options.budget_ms, &check->checkup, &error))
        set_error(check, &error, error.status == RX_BAD_PATTERN && !needs_perl(&question, &error));
    check->checkup.question = check->question;
    check->level = level_of(check);
}

static void fix_one(Parallel *work, size_t index)
{
    Stage *stage = work->data;
    Check *check = stage->checks[index];
    check->checkup.question.search.poll = keep_going;
    check->checkup.question.search.poll_data = work;
    RxError error;
    if (!checkup_find_fixes(&check->checkup, stage->scan->options.fix_budget_ms, &error) &&
        error.status != RX_STOPPED)
        memory_exhausted();
    check->checkup.question = check->question;
}

/* Returns how many have run, which are the first so many. */
static size_t run_stage(Stage *stage, void (*run)(Parallel *, size_t))
{
    Parallel work = {stage->total - stage->first, run, report_stage, .data = stage};
    parallel_run(&work);
    return work.finished;
}

/* ---- Verdicts ---- */

/* `fault` is empty unless the pattern is known to be refused. */
static Check *check_for(Scan *scan, Question question, const char *fault)
{
    const uint64_t manner[] = {question.setup.options, question.search.all, question.split};
    uint32_t number = KEY_NUMBER(&scan->questions, question.pattern, KEY_BYTES(manner),
                                 rx_text(rx_flavor_name(question.setup.flavor)), rx_text(fault));
    if (number > scan->checks.count) {
        Check *check = memory_alloc(1, sizeof *check);
        check->question = question;
        check->question.pattern = memory_keep(&scan->arena, question.pattern);
        PUSH(&scan->checks, check);
    }
    return scan->checks.items[number - 1];
}

static Check *check_of(Scan *scan, const SourceUse *use, const SourceCall *call)
{
    RxSetup setup = {.flavor = use->flavor, .options = use->options | call->options};
    return check_for(
        scan,
        (Question){use->pattern, setup, {.all = call->all || call->split}, .split = call->split},
        "");
}

/* There is no pattern to speak of, so the code stands for it. */
static Check *check_of_fault(Scan *scan, const Entry *entry)
{
    const ScanFile *file = entry->file;
    Question question = {rx_text_slice(file->source.text, entry->span),
                         .setup.flavor = rx_flavor_named(language_of(file->language)->flavor)};
    Check *check = check_for(scan, question, entry->fault->message);
    if (!check->error) {
        RxError error;
        rx_error_set(&error, RX_BAD_PATTERN, (RxSpan){0, 0}, "%s", entry->fault->message);
        rx_error_hint(&error, "%s", entry->fault->hint);
        set_error(check, &error, true);
    }
    return check;
}

static void ask(Scan *scan, ScanFile *file)
{
    for (size_t i = 0; i < file->entries.count; i++) {
        Entry *entry = &file->entries.items[i];
        if (entry->fault)
            entry->check = check_of_fault(scan, entry);
        for (size_t call = 0; entry->use && call < entry->use->call_count; call++)
            check_of(scan, entry->use, &entry->use->calls[call]);
    }
}

static void take_worst_call(Scan *scan, ScanFile *file, Entry *entry)
{
    const SourceCall *calls = entry->use->calls, *worst = calls;
    entry->check = check_of(scan, entry->use, worst);
    for (const SourceCall *call = calls + 1; call < calls + entry->use->call_count; call++) {
        Check *check = check_of(scan, entry->use, call);
        if (check_compare(check, entry->check) > 0) {
            entry->check = check;
            worst = call;
        }
    }
    if (worst->name) {
        entry->call_name = memory_keep(&scan->arena, rx_text(worst->name)).data;
        entry->call_line = places_find(&file->places, worst->span.start).line;
    }
    if (worst->replacement.data)
        entry->replacement = memory_keep(&scan->arena, worst->replacement);
}

static void conclude(Scan *scan, ScanFile *file)
{
    size_t before = scan->findings.count;
    for (size_t i = 0; i < file->entries.count; i++) {
        Entry *entry = &file->entries.items[i];
        if (entry->use)
            take_worst_call(scan, file, entry);
        if (entry->check->level == LEVEL_NONE && !check_is_unknown(entry->check))
            continue;
        entry->excuse = tolerance_covers(entry->tolerance, entry->check)          ? EXCUSE_COMMENT
                        : tolerance_covers(scan->options.tolerance, entry->check) ? EXCUSE_FLAG
                                                                                  : EXCUSE_NONE;
        PUSH(&scan->findings, entry);
    }
    if (scan->findings.count == before)
        reading_drop_text(file);
}

static int worst_first(const void *left, const void *right)
{
    const Entry *a = *(Entry *const *)left, *b = *(Entry *const *)right;
    int order = check_compare(b->check, a->check);
    if (order != 0)
        return order;
    return a->file != b->file ? (a->file > b->file) - (a->file < b->file) : (a > b) - (a < b);
}

bool scan_run(Scan *scan)
{
    for (size_t first = 0, end; first < scan->files.count; first = end) {
        Stage reading = {scan, "reading file", first, .total = scan->files.count};
        end = first + run_stage(&reading, read_one);
        if (reading.is_interrupted)
            return false;
        size_t known = scan->checks.count;
        for (size_t i = first; i < end; i++)
            ask(scan, &scan->files.items[i]);
        if (scan->checks.count > known) {
            Stage checking = {scan, "checking pattern", known, scan->checks.count,
                              .checks = scan->checks.items + known};
            run_stage(&checking, check_one);
            if (checking.is_interrupted)
                return false;
        }
        for (size_t i = first; i < end; i++)
            conclude(scan, &scan->files.items[i]);
    }
    if (scan->findings.count > 1)
        qsort(scan->findings.items, scan->findings.count, sizeof(Entry *), worst_first);
    return true;
}

bool scan_find_fixes(Scan *scan, bool for_excused_too)
{
    RX_ARRAY(Check *) wanted = {0};
    for (size_t i = 0; i < scan->findings.count; i++) {
        const Entry *entry = scan->findings.items[i];
        Check *check = entry->check;
        if (check->wants_fixes || !check_is_slow(check) ||
            check->level < scan->options.fixes_from ||
            (entry->excuse != EXCUSE_NONE && !for_excused_too))
            continue;
        check->wants_fixes = true;
        PUSH(&wanted, check);
    }
    Stage fixing = {scan, "seeking a fix for pattern", 0, wanted.count, .checks = wanted.items};
    run_stage(&fixing, fix_one);
    free(wanted.items);
    return !fixing.is_interrupted;
}

void scan_free(Scan *scan)
{
    for (size_t i = 0; i < scan->files.count; i++) {
        ScanFile *file = &scan->files.items[i];
        reading_drop_text(file);
        free(file->entries.items);
        free(file->skipped.items);
        free(file->remarks.items);
        rx_arena_free(&file->arena);
    }
    for (size_t i = 0; i < scan->checks.count; i++) {
        checkup_free(&scan->checks.items[i]->checkup);
        free(scan->checks.items[i]->error);
        free(scan->checks.items[i]);
    }
    free(scan->files.items);
    free(scan->findings.items);
    free(scan->checks.items);
    rx_interner_free(&scan->questions);
    rx_interner_free(&scan->paths);
    rx_arena_free(&scan->arena);
}
