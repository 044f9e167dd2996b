#include "src/command/command.h"
#include "src/features/code/snippet.h"
#include "src/input/words.h"
#include "src/page/prose.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/source/uses.h"

#define LANGUAGES "js python java php perl"
#define LANGUAGES_IN_WORDS "js, python, java, php or perl"
#define STAND_IN_SUBJECT "your text here"

static const struct {
    const char *name, *label;
    Role role;
} remark_kinds[] = {
    [REMARK_RESPELLED] = {"respelled", "note: ", ROLE_HEADING},
    [REMARK_NOTE] = {"note", "note: ", ROLE_HEADING},
    [REMARK_DIFFERS] = {"differs", "warning: ", ROLE_WARNING},
    [REMARK_IMPOSSIBLE] = {"impossible", "", ROLE_BAD},
};

static void say_remark(Page *page, const Call *call, const Remark *remark)
{
    if (remark->kind == REMARK_RESPELLED)
        SAY(page, "{}'s {} is written {}",
            as_words(rx_flavor_title(call->debugger->settings.flavor)), as_code(remark->from),
            as_code(remark->to));
    else if (remark->example.data)
        SAY(page, "On {} it gives another result than {} does; `compare` shows why.",
            as_quoted(remark->example), as_words(rx_flavor_title(call->debugger->settings.flavor)));
    else if (remark->from.length > 0)
        SAY(page, "{} {}", as_code(remark->from), as_words(remark->words));
    else
        page_add(page, ROLE_PLAIN, remark->words);
}

/* Code that cannot work is not written at all. */
static Status refuse(Call *call, const Translation *translation)
{
    Page page = {.backquotes = true};
    Buffer words = {0};
    for (size_t i = 0; i < translation->remarks.count; i++)
        if (translation->remarks.items[i].kind == REMARK_IMPOSSIBLE) {
            say(&page, page_column(&page) > 0 ? " " : "");
            say_remark(&page, call, &translation->remarks.items[i]);
        }
    page_plain_text(&page, &words);
    Status status = call_fail(call, "%s", buffer_string(&words));
    buffer_free(&words);
    page_free(&page);
    return status;
}

static void answer(Call *call, const Translation *translation, RxText code)
{
    const Question *question = &translation->question;
    json_t *written =
        json_pack("{ss so}", "flavor", rx_flavor_name(question->setup.flavor), "options",
                  value_named_options(question->setup.flavor, question->setup.options));
    value_set_bytes(written, "pattern", question->pattern);
    json_t *remarks = json_array();
    for (size_t i = 0; i < translation->remarks.count; i++) {
        Page page = {.backquotes = true};
        say_remark(&page, call, &translation->remarks.items[i]);
        json_array_append_new(remarks,
                              json_pack("{ss so}", "kind",
                                        remark_kinds[translation->remarks.items[i].kind].name,
                                        "text", prose_take(&page)));
    }
    Buffer literal = {0};
    snippet_write_literal(translation, &literal);
    json_object_set_new(call->answer, "language",
                        json_string(source_language_name(translation->target->language)));
    value_set_bytes(call->answer, "code", code);
    value_set_bytes(call->answer, "literal", buffer_text(&literal));
    json_object_set_new(call->answer, "written", written);
    json_object_set_new(call->answer, "remarks", remarks);
    buffer_free(&literal);
}

/* Whether the user may have forgotten to say that the pattern is the language's own. */
static bool may_be_native(const Call *call, const Translation *translation)
{
    if (call->place != IN_SHELL || call_has(call, FLAG_FLAVOR) ||
        call->debugger->settings.quoting.language != SOURCE_NONE)
        return false;
    Question question = translation->question;
    question.pattern = call->debugger->source;
    RxPattern *pattern = question_compile(&question, NULL);
    bool compiles = pattern != NULL;
    rx_pattern_free(pattern);
    return compiles;
}

static void print_remarks(Call *call, const Translation *translation)
{
    Page *page = call->console->messages;
    bool is_respelled = false;
    for (size_t i = 0; i < translation->remarks.count; i++) {
        const Remark *remark = &translation->remarks.items[i];
        page_add(page, remark_kinds[remark->kind].role, remark_kinds[remark->kind].label);
        say_remark(page, call, remark);
        page_end_wrapped(page, 2);
        is_respelled |= remark->kind == REMARK_RESPELLED;
    }
    if (is_respelled && may_be_native(call, translation))
        call_note(call, "hint: If the pattern was written for %s, --flavor %s takes it as it is.",
                  source_language_title(translation->target->language),
                  translation->target->flavor);
}

static Status present(Call *call, const Translation *translation, RxText subject)
{
    Buffer code = {0};
    snippet_write(translation, subject.data ? subject : rx_text(STAND_IN_SUBJECT), &code);
    if (call->answer) {
        answer(call, translation, buffer_text(&code));
    } else {
        call_write(call, buffer_text(&code));
        print_remarks(call, translation);
    }
    buffer_free(&code);
    return translation_worst(translation) == REMARK_DIFFERS ? STATUS_NO : STATUS_OK;
}

static Status write_code(Call *call)
{
    const char *name = call_string(call, FLAG_LANGUAGE);
    const Target *target = name ? target_named(name) : NULL;
    if (!name)
        return call_fail(call, "name the language: " LANGUAGES_IN_WORDS);
    if (!target)
        return call_fail(call, "`code` writes " LANGUAGES_IN_WORDS ", not \"%.*s\"",
                         BRIEFLY(rx_text(name)));
    Question question = debugger_question(call->debugger);
    RxText subject = call->debugger->has_subject ? debugger_subject(call->debugger) : (RxText){0};
    if (subject.length > SNIPPET_MAX_SUBJECT) {
        call_note(call, "note: the subject is longer than %zu KiB, so it is left out",
                  SNIPPET_MAX_SUBJECT >> 10);
        subject = (RxText){0};
    }
    Translation translation;
    RxError error;
    Status status = !translate(&question, target, subject, &translation, &error)
                        ? call_fail_with(call, &error)
                    : translation_worst(&translation) == REMARK_IMPOSSIBLE
                        ? refuse(call, &translation)
                        : present(call, &translation, subject);
    translation_free(&translation);
    return status;
}

static void complete_language(Completion *completion)
{
    completion_offer_first(completion, LANGUAGES);
}

const Command code_commands[] = {
    {
        .name = "code",
        .since = RELEASE_0_2,
        .usage = "LANG",
        .summary = "write the pattern, its flags and its call as a program",
        .help = "LANG is " LANGUAGES_IN_WORDS ". The program runs the pattern on the subject and "
                "prints the result. A pattern of another flavor is respelled so that it means the "
                "same, and each change is named. The exit status is 1 when the program can give "
                "another result, and 2 when the language has no spelling for something.",
        .places = IN_ALL,
        .needs = NEEDS_PATTERN,
        .flags = FLAGS(FLAG_LANGUAGE),
        .leads = true,
        .complete = complete_language,
        .text = write_code,
        .json = write_code,
    },
    {0},
};
