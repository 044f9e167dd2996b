#include "src/command/dispatch.h"
#include "src/command/editing.h"
#include "src/command/pasting.h"
#include "src/features/editing/setting.h"
#include "src/input/words.h"
#include "src/page/say.h"
#include "src/panes/views.h"

static const Window whole = {.no_step = true};

static Status pattern(Call *call)
{
    if (!call->rest.data) {
        view_pattern(call->out, call->debugger, whole);
        return STATUS_OK;
    }
    /* A paste often brings the line end along; as in a pattern file, it is no part of the pattern.
     */
    RxText source = call->rest;
    source.length -= source.length > 0 && source.data[source.length - 1] == '\n';
    debugger_set_pattern(call->debugger, source);
    if (call->place == IN_PROMPT)
        pasting_hint(call);
    return editing_report(call, true);
}

static Status pattern_with_flags(Call *call)
{
    RxText text = call->rest;
    const char *slash = rx_text_last(text, '/');
    if (!slash)
        return call_fail(call, "the closing / is missing: write /PATTERN/FLAGS, or `pattern TEXT`");
    RxText source = {text.data, (size_t)(slash - text.data)};
    Settings settings = call->debugger->settings;
    RxError error;
    if (!setting_read_letters((RxText){slash + 1, text.length - source.length - 1}, &settings,
                              &error))
        return call_refuse(call, &error);
    debugger_set_settings(call->debugger, &settings);
    debugger_set_pattern(call->debugger, source);
    return editing_report(call, true);
}

static Status subject(Call *call)
{
    if (call->rest.data)
        return editing_enter(call, TARGET_SUBJECT, call->rest);
    view_subject(call->out, call->debugger, whole);
    return STATUS_OK;
}

/* Reads which subject is meant: a number from 1, next or previous; nothing for the current one. */
static bool read_subject_index(const Debugger *debugger, RxText word, size_t *index)
{
    size_t count = debugger->subjects.count;
    uint64_t number = debugger->current + 1;
    if (word_begins(word, "next"))
        number = number % count + 1;
    else if (word_begins(word, "previous"))
        number = number > 1 ? number - 1 : count;
    else if (word.length > 0 && !read_number(word, &number))
        return false;
    *index = (size_t)number - 1;
    return debugger->has_subject && number >= 1 && number <= count;
}

static Status list_subjects(Call *call)
{
    Debugger *debugger = call->debugger;
    for (size_t i = 0; i < debugger->subjects.count && !debugger->interrupted; i++)
        editing_record_briefly(debugger, i);
    view_subjects(call->out, debugger, (Window){0});
    return STATUS_OK;
}

static Status subjects(Call *call)
{
    Debugger *debugger = call->debugger;
    RxText rest = call->rest, action = take_word(&rest);
    if (action.length == 0)
        return list_subjects(call);
    if (word_begins(action, "add"))
        return editing_enter(call, TARGET_NEW_SUBJECT, rest);
    bool removing = word_begins(action, "remove") || word_begins(action, "delete");
    RxText which = text_trim(removing ? rest : call->rest);
    size_t index;
    if (!read_subject_index(debugger, which, &index))
        return call_fail(call,
                         "there is no subject \"%.*s\": `subjects` lists them, and "
                         "`subjects add TEXT` adds one",
                         BRIEFLY(which));
    if (removing)
        debugger_remove_subject(debugger, index);
    else
        debugger_select_subject(debugger, index);
    bool is_quiet = call->place == IN_SCRIPT || call->console->in_tui;
    return is_quiet ? STATUS_OK : list_subjects(call);
}

static void complete_subjects(Completion *completion)
{
    completion_offer_first(completion, "add remove next previous");
}

static Status load(Call *call)
{
    RxText what = rx_text(call->operand_count == 2 ? call->operands[0] : "");
    bool is_pattern = word_begins(what, "pattern");
    bool is_place = !is_pattern && !word_begins(what, "subject");
    if (is_place && !word_begins(what, "source"))
        return call_fail(
            call, "write `load pattern FILE`, `load subject FILE` or `load source FILE:LINE`");
    if (is_place) {
        Status status = pasting_take_place(call, call->operands[1]);
        return status == STATUS_OK ? editing_report(call, true) : status;
    }
    if (strcmp(call->operands[1], "-") == 0)
        return call_fail(call, "standard input is where the commands come from: name a file");
    Buffer text = {0};
    RxError error;
    if (!input_read_file(call->operands[1], is_pattern ? INPUT_PATTERN : INPUT_SUBJECT,
                         editing_format(call), &text, &error))
        return call_refuse(call, &error);
    return editing_adopt(call, is_pattern ? TARGET_PATTERN : TARGET_SUBJECT, &text);
}

static void complete_load(Completion *completion)
{
    completion_offer_first(completion, "pattern subject source");
    completion->files = completion->before.length > 0;
}

static Status from_source(Call *call)
{
    RxText literal = call->rest, name = take_word(&literal);
    if (!literal.data || text_trim(literal).length == 0)
        literal = call->debugger->source;
    const char *language;
    for (size_t i = 0; (language = source_language_at(i)) && !word_is(name, language);)
        i++;
    if (!language)
        return call_fail(call, "name the language first: %s", flag_table[FLAG_FROM_SOURCE].value);
    Status status = pasting_take_code(call, source_language_named(language), literal);
    return status == STATUS_OK ? editing_report(call, true) : status;
}

static void complete_language(Completion *completion)
{
    if (completion->before.length == 0)
        completion_offer_choices(completion, &flag_table[FLAG_FROM_SOURCE]);
}

static Status list_defines(Call *call)
{
    const DefineList *defines = &call->debugger->defines;
    for (size_t i = 0; i < defines->count; i++) {
        SAY(call->out, "{} stands for {}", as_whole_code(defines->items[i].name),
            as_whole_code(defines->items[i].body));
        page_end_line(call->out);
    }
    if (defines->count == 0) {
        say(call->out, "No escapes are defined. `define \\Y [aeiou]` defines one.");
        page_end_wrapped(call->out, 0);
    }
    return STATUS_OK;
}

static Status define(Call *call)
{
    RxText definition = text_trim_start(call->rest);
    if (definition.length == 0)
        return list_defines(call);
    Buffer text = {0};
    RxError error;
    bool sound = read_text(definition, false, &text, &error) &&
                 editing_define(call->debugger, buffer_text(&text), &error);
    buffer_free(&text);
    return sound ? editing_report(call, false) : call_refuse(call, &error);
}

static Status undefine(Call *call)
{
    RxText name = text_trim(call->rest);
    size_t count = call->debugger->defines.count;
    debugger_define(call->debugger, name, (RxText){0});
    if (call->debugger->defines.count == count)
        return call_fail(call, "\"%.*s\" is not defined: `define` lists what is", BRIEFLY(name));
    return editing_report(call, false);
}

static Status replace(Call *call)
{
    Debugger *debugger = call->debugger;
    if (call->rest.data)
        return editing_enter(call, TARGET_REPLACEMENT, call->rest);
    if (debugger->replacement.data)
        SAY(call->out, "{}", as_whole_code(debugger->replacement));
    else
        say(call->out, "There is no replacement. `replace TEMPLATE` sets one.");
    page_end_line(call->out);
    return STATUS_OK;
}

static Status unreplace(Call *call)
{
    debugger_set_replacement(call->debugger, (RxText){0});
    return editing_report(call, false);
}

static Status report_return(Call *call, const char *direction)
{
    Debugger *debugger = call->debugger;
    if (call->console->in_tui)
        return STATUS_OK;
    Page *page = call->out;
    SAY(page, "{} to {}", as_words(direction),
        debugger->has_pattern ? as_code(debugger->source) : as_words("no pattern"));
    if (debugger->has_subject)
        SAY(page, " on {}", as_quoted(debugger_subject(debugger)));
    say(page, "  (");
    view_settings(page, debugger);
    say(page, ")");
    page_end_wrapped(page, 2);
    return editing_report(call, false);
}

static Status undo(Call *call)
{
    return debugger_undo(call->debugger) ? report_return(call, "Back")
                                         : call_fail(call, "there is nothing to undo");
}

static Status redo(Call *call)
{
    return debugger_redo(call->debugger) ? report_return(call, "Forward")
                                         : call_fail(call, "there is nothing to redo");
}

static Status reset(Call *call)
{
    debugger_reset(call->debugger);
    if (call->place == IN_PROMPT)
        editing_use_usual_flavor(call);
    return STATUS_OK;
}

/* The row of a command whose argument is the rest of the line, and which undo takes back. */
#define EDITS .places = IN_SESSION, .verbatim = true, .changes = true

const Command edit_commands[] = {
    {
        .name = "pattern",
        .aliases = "p",
        .usage = "[TEXT]",
        .summary = "set the pattern, or show it",
        .help = "TEXT is the rest of the line, exactly as it is: no quotes, no delimiters.",
        EDITS,
        .text = pattern,
    },
    {
        .name = "/",
        .usage = "PATTERN/FLAGS",
        .summary = "set the pattern and its flags at once",
        .help = "The flags are letters such as i, m, s, x and U, and g for all matches. They "
                "replace the ones that were set before.",
        EDITS,
        .text = pattern_with_flags,
    },
    {
        .name = "subject",
        .usage = "[TEXT]",
        .summary = "set the text to search, or show it",
        .help = "TEXT is the rest of the line, as it is. In double quotes it has escapes: \\n, "
                "\\r, \\t, \\\", \\\\, \\xHH for a byte and \\x{H...} for a character.",
        EDITS,
        .text = subject,
    },
    {
        .name = "subjects",
        .usage = "[N | add TEXT | remove [N]]",
        .summary = "keep several subjects, and switch between them",
        .help = "Alone, it lists each subject with its result and its steps. N may also be `next` "
                "or `previous`.",
        EDITS,
        .complete = complete_subjects,
        .text = subjects,
    },
    {
        .name = "replace",
        .since = RELEASE_0_2,
        .usage = "[TEMPLATE]",
        .summary = "set the replacement, or show it",
        .help = "TEMPLATE is the rest of the line, in the flavor's own syntax. In double quotes it "
                "has a subject's escapes, and \"\" deletes the match. `set all on` replaces every "
                "match, and `set split on` splits instead.",
        EDITS,
        .text = replace,
    },
    {
        .name = "unreplace",
        .since = RELEASE_0_2,
        .summary = "forget the replacement",
        .places = IN_SESSION,
        .changes = true,
        .text = unreplace,
    },
    {
        .name = "load",
        .usage = "pattern|subject|source FILE",
        .summary = "read the pattern or the subject from a file",
        .help = "`load source FILE:LINE` takes the pattern, its flags and its call from that line "
                "of a program, as `--at` does. `--encoding NAME` names the file's encoding.",
        .places = IN_PROMPT,
        .max_operands = 2,
        .changes = true,
        .complete = complete_load,
        .text = load,
    },
    {
        .name = "from-source",
        .usage = "LANGUAGE [CODE]",
        .summary = "take the pattern from a statement or a literal",
        .help =
            "It reads the pattern, its flags, its call and its replacement from code in php, perl, "
            "js, python, java, c or json. Without code it reads the present pattern as such.",
        EDITS,
        .complete = complete_language,
        .text = from_source,
    },
    {
        .name = "set",
        .usage = "[NAME VALUE]",
        .summary = "change a setting or an option, or list them",
        .help = "For example `set flavor perl`, `set caseless on` or `set max-steps 1e6`. "
                "`help settings` and `help options` list the names. `set flags imx` takes letters, "
                "and `set pattern \"a\\nb\"` takes a pattern with a subject's escapes.",
        EDITS,
        .complete = setting_complete,
        .text = setting_command,
    },
    {
        .name = "define",
        .usage = "[\\NAME TEXT]",
        .summary = "let an escape of your own stand for pattern text",
        .help = "After `define \\Y [aeiou]`, the pattern `\\Y+` matches vowels. Alone, it lists "
                "the definitions.",
        EDITS,
        .text = define,
    },
    {
        .name = "undefine",
        .usage = "\\NAME",
        .summary = "forget a definition",
        EDITS,
        .text = undefine,
    },
    {
        .name = "undo",
        .aliases = "u",
        .summary = "take back the last change",
        .help = "It covers pattern, replacement, subjects, expectations, settings and definitions, "
                "but not breakpoints.",
        .places = IN_PROMPT,
        .text = undo,
    },
    {
        .name = "redo",
        .since = RELEASE_0_2,
        .summary = "take back the last undo",
        .places = IN_PROMPT,
        .text = redo,
    },
    {
        .name = "reset",
        .summary = "start afresh, with no pattern and the default settings",
        .places = IN_SESSION,
        .changes = true,
        .text = reset,
    },
    {0},
};
