/* What one call does with its pattern. Where rxdbg cannot do the same, a note says so. */
#include <inttypes.h>

#include "src/base/memory.h"
#include "src/source/calls/drafts.h"
#include "src/source/flow/imports.h"
#include "src/source/flow/shapes.h"

typedef struct {
    Reader *reader;
    const Site *site;
    Draft *draft;
    SourceCall call;
    Buffer notes, template;
    bool has_template;
} Description;

static Range argument(const Description *description, const char *parameters)
{
    return site_argument(description->reader, description->site, parameters);
}

static void note_unknown_template(Description *description)
{
    notes_add(&description->notes, "The replacement is made when the program runs, so only the "
                                   "matches are shown.");
}

static void read_template(Description *description)
{
    Reader *reader = description->reader;
    Range range = argument(description, TEMPLATE_PARAMETERS " callback");
    Constant text = {0};
    if (range_is_empty(range))
        return;
    description->has_template =
        range_is_empty(argument(description, "callback")) && evaluate_string(reader, range, &text);
    RxText replacement = buffer_text(&text.text);
    if (!description->has_template)
        note_unknown_template(description);
    else if (reader_is(reader, SOURCE_PHP) && strpbrk(replacement.data, "\\$"))
        description->call.options |=
            php_template(replacement, description->draft->use.pattern,
                         draft_group_count(description->draft), &description->template);
    else
        buffer_add(&description->template, replacement);
    if (description->has_template)
        buffer_add(&description->notes, buffer_text(&text.notes));
    constant_free(&text);
}

/* Python's re.sub(a, b, c, re.I) and pattern.match(text, re.I). */
static void note_misplaced_flag(Description *description, Range range, const char *role)
{
    Reader *reader = description->reader;
    Import import;
    int64_t number = 0;
    if (!reader_is(reader, SOURCE_PYTHON) ||
        token_kind(reader->tokens, range.end - 1) != TOKEN_WORD ||
        !imports_resolve(reader, range.end - 1, &import) ||
        !flags_number_named(reader, import.member, &number))
        return;
    RxText written = reader_text(reader, range_span(reader->tokens, range));
    notes_add(&description->notes, "Here `%.*s` is no flag: this argument of `%s` is %s. %s",
              BRIEFLY(written), description->site->row->name, role,
              description->site->row->owner == ON_LIBRARY ? "Put `flags=` before it."
                                                          : "Flags are given to `re.compile`.");
}

static void read_limit(Description *description)
{
    Reader *reader = description->reader;
    SourceCall *call = &description->call;
    Range range = argument(description, LIMIT_PARAMETERS);
    if (range_is_empty(range) || token_is(reader->tokens, range.first, "null NULL undefined"))
        return;
    note_misplaced_flag(description, range, "a count");
    int64_t limit = 0;
    bool is_known = evaluate_number(reader, range, &limit);
    bool is_php = reader_is(reader, SOURCE_PHP), is_js = reader_is(reader, SOURCE_JS);
    bool keeps_ends = reader_is(reader, SOURCE_JAVA) || reader_is(reader, SOURCE_PERL);
    bool zero_is_none = !is_js && (call->split || !is_php);
    if (is_known &&
        ((limit == 0 && zero_is_none) ||
         (limit < 0 && (is_php || is_js || description->site->row->owner == ON_HOLDER))))
        return;
    RxText written = reader_text(reader, range_span(reader->tokens, range));
    if (is_known && limit == 1 && !call->split)
        call->all = false;
    else if (is_known && limit < 0 && keeps_ends)
        notes_add(&description->notes,
                  "With a negative limit, the empty parts at the end are kept. "
                  "rxdbg drops them, as the call does without a limit.");
    else
        notes_add(&description->notes,
                  "The call stops at its limit of `%.*s`, but rxdbg goes on "
                  "to the end of the subject.",
                  BRIEFLY(written));
}

static void read_start(Description *description)
{
    Reader *reader = description->reader;
    Range range = argument(description, START_PARAMETERS);
    int64_t start = 0;
    if (range_is_empty(range) || (evaluate_number(reader, range, &start) && start == 0))
        return;
    note_misplaced_flag(description, range, "where to start");
    RxText written = reader_text(reader, range_span(reader->tokens, range));
    notes_add(&description->notes,
              "The call starts at position `%.*s`, but rxdbg at the start of "
              "the subject, unless --offset is given.",
              BRIEFLY(written));
}

static void read_end(Description *description)
{
    Reader *reader = description->reader;
    Range range = argument(description, "endpos");
    if (range_is_empty(range))
        return;
    RxText written = reader_text(reader, range_span(reader->tokens, range));
    notes_add(&description->notes,
              "The call sees the subject only up to position `%.*s`, but rxdbg all of it.",
              BRIEFLY(written));
}

/* `lastIndex = 3`, `pos($s) = 3` or `region(...)`. */
static bool moves_start(const Reader *reader, uint32_t word)
{
    const Tokens *tokens = reader->tokens;
    bool is_called = token_at(tokens, word + 1)->sign[0] == '(';
    if (reader_is(reader, SOURCE_JAVA))
        return is_called && token_is_word(tokens, word, "region");
    uint32_t sign = is_called ? token_after(tokens, word + 1) : word + 1;
    return token_is_word(tokens, word, reader_is(reader, SOURCE_PERL) ? "pos" : "lastIndex") &&
           token_is(tokens, sign, "=") && !text_is_any(token_text(tokens, sign + 1), "0");
}

/* Only a pasted text is short enough that any such statement before the call concerns it. */
static void note_moved_start(Description *description, uint32_t call)
{
    Reader *reader = description->reader;
    if (!reader->is_pasted || !reader_spend(reader, call, description->call.span))
        return;
    for (uint32_t at = 1; at < call; at++) {
        if (moves_start(reader, at))
            notes_add(&description->notes,
                      "With `%.*s` the code says where to match, but rxdbg starts at the start of "
                      "the subject, unless --offset is given.",
                      BRIEFLY(token_text(reader->tokens, at)));
    }
}

static void read_split_rules(Description *description)
{
    Reader *reader = description->reader;
    Range flags = argument(description, "returns");
    RxText written = reader_text(reader, range_span(reader->tokens, flags));
    if (!range_is_empty(flags) && !text_is_any(written, "0"))
        notes_add(&description->notes, "The parts are shown as they are without `%.*s`.",
                  BRIEFLY(written));
    if (reader_is(reader, SOURCE_PERL) && text_is_any(description->draft->use.pattern, "^"))
        description->call.options |= RX_MULTILINE; /* as perlfunc has it */
}

static bool note_applies(const Description *description)
{
    unsigned does = description->site->row->does;
    Draft *draft = description->draft;
    return description->site->row->note && !((does & NOTE_WITH_G) && !draft->has_g) &&
           !((does & NOTE_WITHOUT_G) && draft->has_g) &&
           !((does & NOTE_WITH_GROUPS) && draft_group_count(draft) == 0);
}

static bool is_in_loop_test(const Reader *reader, uint32_t token)
{
    return token_is(reader->tokens, token_at(reader->tokens, token)->parent - 1, "while for");
}

static void finish(Drafts *drafts, Description *description)
{
    RxArena *arena = &drafts->found->arena;
    description->call.notes = memory_keep(arena, buffer_text(&description->notes)).data;
    if (description->has_template)
        description->call.replacement = memory_keep(arena, buffer_text(&description->template));
    reader_spend(drafts->reader, sizeof(SourceCall) + description->notes.length / sizeof(Origin),
                 description->call.span);
    PUSH(&description->draft->calls, description->call);
    buffer_free(&description->notes);
    buffer_free(&description->template);
}

static void add_call(Drafts *drafts, Draft *draft, const Site *site, const char *doubt)
{
    Reader *reader = drafts->reader;
    unsigned does = site->row->does;
    Description description = {reader, site, .draft = draft};
    SourceCall *call = &description.call;
    if ((does & NEEDS_G) && !draft->has_g && !draft->is_string) {
        RxSpan name = token_at(reader->tokens, site->name)->span;
        reader_fault(reader, name, "%s throws a TypeError unless the pattern has the flag g",
                     site->row->name);
        drafts_skip(drafts, name);
        return;
    }
    call->name = site->row->name;
    call->span = token_at(reader->tokens, site->name)->span;
    call->options = (does & AT_START ? RX_ANCHORED : 0) | (does & TO_END ? RX_ENDANCHORED : 0);
    call->split = does & SPLITS;
    call->all = (does & FINDS_ALL) || (draft->has_g && !(does & (FINDS_FIRST | SPLITS))) ||
                ((does & FINDS_ALL_IN_LOOP) && is_in_loop_test(reader, site->name));
    buffer_add_string(&description.notes, doubt);
    if (note_applies(&description))
        notes_add(&description.notes, "%s", site->row->note);
    read_template(&description);
    read_limit(&description);
    read_start(&description);
    read_end(&description);
    note_moved_start(&description, site->name);
    if (call->split)
        read_split_rules(&description);
    finish(drafts, &description);
}

void draft_add_call(Drafts *drafts, Draft *draft, const Site *site)
{
    add_call(drafts, draft, site, "");
}

void draft_add_likely_call(Drafts *drafts, Draft *draft, const Site *site)
{
    add_call(drafts, draft, site, "At this call, the name may also hold another pattern.\n");
}

void draft_add_operator(Drafts *drafts, Draft *draft, uint32_t token)
{
    Reader *reader = drafts->reader;
    Description description = {reader, .draft = draft};
    description.call = (SourceCall){.name = "m//", token_at(reader->tokens, token)->span};
    if (token_kind(reader->tokens, token) == TOKEN_PATTERN) {
        const Literal *literal = token_literal(reader->tokens, token);
        RxText letters = reader_text(reader, literal->flags);
        description.call.all = memchr(letters.data, 'g', letters.length);
        if (literal->replacement.end > 0) {
            description.call.name = "s///";
            description.has_template = perl_template(reader, token, &description.template);
            if (!description.has_template)
                note_unknown_template(&description);
        }
    }
    note_moved_start(&description, token);
    finish(drafts, &description);
}
