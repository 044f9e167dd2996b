/* A patch is made of a file's own bytes, so its lines end at LF alone, as git's do, and it is in
 * the file's encoding. It has no `diff --git` line, with which git would take the paths from the
 * top of the repository and not from the working folder. */
#include "src/features/scan/patch.h"

#include "src/base/memory.h"
#include "src/features/scan/keys.h"
#include "src/features/scan/rewrite.h"
#include "src/page/say.h"

#define CONTEXT_LINES 3
#define UTF8_MARK "\xEF\xBB\xBF"

/* ---- Lines ---- */

static uint32_t line_start(RxText text, uint32_t at)
{
    while (at > 0 && text.data[at - 1] != '\n')
        at--;
    return at;
}

static uint32_t line_end(RxText text, uint32_t at)
{
    const char *end = memchr(text.data + at, '\n', text.length - at);
    return (uint32_t)(end ? (size_t)(end + 1 - text.data) : text.length);
}

static uint32_t lines_back(RxText text, uint32_t at, size_t count)
{
    for (; count > 0 && at > 0; count--)
        at = line_start(text, at - 1);
    return at;
}

static uint32_t lines_on(RxText text, uint32_t at, size_t count)
{
    for (; count > 0; count--)
        at = line_end(text, at);
    return at;
}

/* ---- Hunks ---- */

typedef struct {
    RxText text;
    const char *mark;          /* that stands before the first line */
    const RxEdit *edit, *end;  /* those that are still to be written */
    uint32_t at;               /* how far the lines have been counted */
    size_t old_line, new_line; /* the numbers there */
    Buffer body;
} Hunks;

/* Writes lines that stand for the text from `at` on. */
static void add_lines(Hunks *hunks, char sign, RxText lines)
{
    for (uint32_t start = 0, end; start < lines.length; start = end) {
        end = line_end(lines, start);
        buffer_printf(&hunks->body, "%c%s", sign, hunks->at == 0 && start == 0 ? hunks->mark : "");
        buffer_add(&hunks->body, rx_text_slice(lines, (RxSpan){start, end}));
        if (lines.data[end - 1] != '\n')
            buffer_add_string(&hunks->body, "\n\\ No newline at end of file\n");
        hunks->old_line += sign != '+';
        hunks->new_line += sign != '-';
    }
}

static void add_context(Hunks *hunks, uint32_t end)
{
    add_lines(hunks, ' ', rx_text_slice(hunks->text, (RxSpan){hunks->at, end}));
    hunks->at = end;
}

/* The next edit, with those that share a line with it. */
static void add_change(Hunks *hunks)
{
    const RxEdit *first = hunks->edit;
    add_context(hunks, line_start(hunks->text, first->span.start));
    RxSpan lines = {hunks->at, line_end(hunks->text, first->span.end)};
    for (hunks->edit++; hunks->edit < hunks->end && hunks->edit->span.start < lines.end;
         hunks->edit++)
        if (hunks->edit->span.end >= lines.end)
            lines.end = line_end(hunks->text, hunks->edit->span.end);
    Buffer changed = {0};
    rewrite_apply(hunks->text, lines, first, (size_t)(hunks->edit - first), &changed);
    add_lines(hunks, '-', rx_text_slice(hunks->text, lines));
    add_lines(hunks, '+', buffer_text(&changed));
    hunks->at = lines.end;
    buffer_free(&changed);
}

static uint32_t context_start(const Hunks *hunks)
{
    return lines_back(hunks->text, line_start(hunks->text, hunks->edit->span.start), CONTEXT_LINES);
}

static void add_hunk(Hunks *hunks, Buffer *out)
{
    for (uint32_t start = context_start(hunks); hunks->at < start;) {
        hunks->at = line_end(hunks->text, hunks->at);
        hunks->old_line++;
        hunks->new_line++;
    }
    size_t old_start = hunks->old_line, new_start = hunks->new_line;
    buffer_clear(&hunks->body);
    do
        add_change(hunks);
    while (hunks->edit < hunks->end &&
           context_start(hunks) <= lines_on(hunks->text, hunks->at, CONTEXT_LINES));
    add_context(hunks, lines_on(hunks->text, hunks->at, CONTEXT_LINES));
    buffer_printf(out, "@@ -%zu,%zu +%zu,%zu @@\n", old_start, hunks->old_line - old_start,
                  new_start, hunks->new_line - new_start);
    buffer_add(out, buffer_text(&hunks->body));
}

/* ---- Files ---- */

/* From the working folder; or, for a file outside it, from the folder that was named. */
static bool add_name(const ScanFile *file, Buffer *name)
{
    char *real = realpath(file->path, NULL);
    key_add_path(real ? real : file->path, name);
    free(real);
    if (name->data[0] != '/')
        return true;
    buffer_clear(name);
    buffer_add_string(name, file->path + file->name_start);
    return false;
}

static void add_header(const char *start, char side, const char *name, Buffer *out)
{
    bool is_plain = true;
    for (const char *at = name; *at; at++)
        is_plain &= (uint8_t)*at >= ' ' && *at != '"' && *at != '\\';
    if (is_plain) {
        buffer_printf(out, "%s %c/%s%s\n", start, side, name, strchr(name, ' ') ? "\t" : "");
        return;
    }
    buffer_printf(out, "%s \"%c/", start, side);
    for (; *name; name++)
        buffer_printf(out, (uint8_t)*name < ' ' || *name == '"' || *name == '\\' ? "\\%03o" : "%c",
                      (uint8_t)*name);
    buffer_add_string(out, "\"\n");
}

/* Whether a patch in the file's encoding has ASCII signs, and the file's very bytes. */
static bool can_be_patched(const SourceFile *source)
{
    Buffer bytes = {0};
    bool can = source_file_encode(source, rx_text("+\n"), &bytes) && bytes.length == 2;
    buffer_clear(&bytes);
    buffer_add(&bytes, (RxText){source->bytes.data, source->mark_length});
    can = can && source_file_encode(source, source->text, &bytes) &&
          rx_text_equal(buffer_text(&bytes), buffer_text(&source->bytes));
    buffer_free(&bytes);
    return can;
}

static bool add_hunks(const SourceFile *source, const Rewrite *rewrite, Buffer *out)
{
    const RxEdit *edits = rewrite->edits.items;
    Hunks hunks = {source->text,  source->mark_length > 0 ? UTF8_MARK : "",
                   edits,         edits + rewrite->edits.count,
                   .old_line = 1, .new_line = 1};
    Buffer text = {0};
    while (hunks.edit < hunks.end)
        add_hunk(&hunks, &text);
    bool ok = can_be_patched(source) && source_file_encode(source, buffer_text(&text), out);
    buffer_free(&text);
    buffer_free(&hunks.body);
    return ok;
}

/* Returns how many findings it has fixed. */
static size_t print_file(Call *call, const Scan *scan, const ScanFile *file, bool with_notes,
                         bool *is_outside)
{
    Rewrite rewrite = {0};
    Buffer name = {0}, patch = {0};
    rewrite_file(scan, file, with_notes, &rewrite);
    size_t fixed = rewrite.fix_count;
    if (fixed > 0) {
        *is_outside |= !add_name(file, &name);
        add_header("---", 'a', name.data, &patch);
        add_header("+++", 'b', name.data, &patch);
    }
    if (fixed > 0 && !add_hunks(&file->source, &rewrite, &patch)) {
        call_note(call, "%s: note: a patch cannot be written in %s", file->path,
                  file->source.encoding);
        fixed = 0;
    }
    if (fixed > 0 && rewrite.needs)
        call_note(call, "%s: note: with the patch it needs %s", file->path, rewrite.needs);
    if (fixed > 0)
        call_write(call, buffer_text(&patch));
    buffer_free(&name);
    buffer_free(&patch);
    rewrite_free(&rewrite);
    return fixed;
}

void scan_print_patch(Call *call, const Scan *scan, bool with_notes)
{
    size_t listed = 0, fixed = 0;
    bool is_outside = false;
    for (size_t i = 0; i < scan->findings.count; i++)
        listed += entry_is_listed(scan, scan->findings.items[i], with_notes);
    for (size_t i = 0; i < scan->files.count; i++)
        if (scan->files.items[i].source.text.data && call_flush(call))
            fixed += print_file(call, scan, &scan->files.items[i], with_notes, &is_outside);
    Page *page = call->console->messages;
    if (listed == 0)
        say(page, "There is nothing to fix.");
    else
        SAY(page, "The patch fixes {} of {}.", as_number((RxCount)fixed),
            as_count((RxCount)listed, "finding"));
    if (fixed < listed)
        say(page, " The rest have no fix that is proved and can be written in place; `rxdbg scan` "
                  "shows them.");
    if (is_outside)
        say(page, " Apply it in the folder that was scanned.");
    page_end_wrapped(page, 0);
}
