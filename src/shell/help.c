#include "src/shell/help.h"

#include "src/base/suggest.h"
#include "src/debugger/condition.h"
#include "src/input/words.h"
#include "src/narrate/describe.h"
#include "src/narrate/syntax_help.h"
#include "src/page/say.h"
#include "src/shell/catalog.h"

#define HELP_WIDTH 80
/* A longer first cell gets a line to itself, so that it does not squeeze all the others. */
#define WIDEST_TERM 26

static void paragraph(Page *page, const char *text)
{
    page_gap(page);
    say(page, text);
    page_end_wrapped(page, 0);
}

static void heading(Page *page, const char *text)
{
    page_gap(page);
    page_add(page, ROLE_HEADING, text);
    page_end_line(page);
}

static void entry(Page *page, const char *term, const char *meaning)
{
    page_pad(page, 2);
    page_add(page, ROLE_CODE, term);
    if (strlen(term) > WIDEST_TERM - 4)
        page_end_line(page);
    page_pad(page, WIDEST_TERM);
    say(page, meaning);
    page_end_wrapped(page, WIDEST_TERM);
}

void help_flag(const Flag *flag, Buffer *synopsis, Buffer *meaning)
{
    bool negated = flag_is_negated(flag);
    if (flag->letter)
        buffer_printf(synopsis, "-%c, ", flag->letter);
    buffer_printf(synopsis, "--%s%s%s%s", negated ? "no-" : "", flag->name,
                  flag->value[0] ? " " : "", flag->value);
    buffer_printf(meaning, "%s%s", negated ? "do not " : "", flag->help);
    for (size_t i = 0; flag->id == FLAG_FLAVOR && rx_flavor_at(i); i++)
        buffer_printf(meaning, "%s%s", i ? ", " : ": ", rx_flavor_name(rx_flavor_at(i)));
}

static void flag_entry(Page *page, const Flag *flag)
{
    Buffer term = {0}, meaning = {0};
    help_flag(flag, &term, &meaning);
    entry(page, buffer_string(&term), buffer_string(&meaning));
    buffer_free(&term);
    buffer_free(&meaning);
}

static void list_commands(Page *page, Place place)
{
    const char *last_heading = "";
    const Command *command;
    Buffer usage = {0};
    if (place == IN_SHELL)
        heading(page, "Commands");
    for (size_t i = 0; (command = command_at(i)); i++) {
        if (!(command->places & place))
            continue;
        if (place != IN_SHELL && strcmp(last_heading, command_heading(command)) != 0)
            heading(page, last_heading = command_heading(command));
        buffer_clear(&usage);
        if (place == IN_SHELL && command->needs >= NEEDS_SOURCE)
            buffer_add_string(&usage, command->name);
        else
            command_usage(command, place, &usage);
        entry(page, buffer_string(&usage), command->summary);
    }
    buffer_free(&usage);
}

static void shell_overview(Page *page)
{
    say(page, "rxdbg shows every step that a regular expression takes.");
    page_end_line(page);
    heading(page, "Usage");
    entry(page, "rxdbg", "start the REPL");
    entry(page, "rxdbg PATTERN SUBJECT", "open the full-screen debugger");
    entry(page, "rxdbg COMMAND [OPTIONS] PATTERN [SUBJECT]", "print one answer");
    list_commands(page, IN_SHELL);
    heading(page, "Options");
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++)
        if (flag->role != FLAG_ROLE_OWN)
            flag_entry(page, flag);
    entry(page, "--", "end the options, before a pattern that starts with -");
    const Command *command;
    for (size_t i = 0; (command = command_at(i)); i++) {
        if (!(command->places & IN_SHELL) || !command->flags)
            continue;
        page_gap(page);
        page_printf(page, ROLE_HEADING, "Options of %s", command->name);
        page_end_line(page);
        for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++)
            if (flag->role == FLAG_ROLE_OWN && command_takes(command, flag, IN_SHELL))
                flag_entry(page, flag);
    }
    paragraph(page,
              "Exit status: 0 for a match or success, 1 for no match or a failed check, 2 for "
              "an error, 3 when a budget runs out. `rxdbg help COMMAND` says more.");
}

/* Off a terminal a page has no width, but help is still for people. */
static size_t narrow(Page *page)
{
    size_t width = page->width;
    page->width = width ? width : HELP_WIDTH;
    return width;
}

void help_overview(Page *page, Place place)
{
    size_t width = narrow(page);
    if (place == IN_SHELL) {
        shell_overview(page);
    } else {
        list_commands(page, IN_PROMPT);
        paragraph(page,
                  "A unique start of a name will do, and Enter repeats the last step. `help "
                  "NAME` says more about a command, or about `settings`, `options`, `flavors`, "
                  "`conditions` or `syntax`; `help \\b` explains a piece of a pattern.");
    }
    page->width = width;
}

void help_command(Page *page, const Command *command, Place place)
{
    size_t width = narrow(page);
    if (!(command->places & place))
        place = place == IN_SHELL ? IN_PROMPT : IN_SHELL;
    Buffer usage = {0};
    buffer_add_string(&usage, place == IN_SHELL ? "rxdbg " : "");
    command_usage(command, place, &usage);
    SAY(page, "{}: ", as_styled(ROLE_HEADING, buffer_string(&usage)));
    say(page, command->summary);
    page_end_wrapped(page, 2);
    buffer_free(&usage);
    if (command->help)
        paragraph(page, command->help);
    if (command->flags)
        page_gap(page);
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++)
        if (command_owns(command, flag->id))
            flag_entry(page, flag);
    if (place == IN_SHELL) {
        paragraph(page, "`rxdbg --help` lists the options that all commands take.");
    } else if (command->aliases) {
        page_gap(page);
        SAY(page, "Also: {}", as_styled(ROLE_CODE, command->aliases));
        page_end_line(page);
    }
    page->width = width;
}

static void about_settings(Page *page)
{
    paragraph(page, "Change one with `set NAME VALUE`, or in the shell with `--NAME VALUE`.");
    page_gap(page);
    Buffer term = {0};
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        buffer_clear(&term);
        buffer_printf(&term, "%s %s", flag->name, flag->value[0] ? flag->value : "on|off");
        if (flag_is_setting(flag))
            entry(page, buffer_string(&term), flag->help);
    }
    buffer_free(&term);
}

static void about_options(Page *page)
{
    paragraph(page,
              "Turn one on with `set NAME on`, or in the shell with `-o NAME`. Most that have "
              "a letter can also be set inside a pattern; `help (?i)` says how.");
    page_gap(page);
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        char term[48];
        snprintf(term, sizeof term, option->letters[0] ? "%s (%s)" : "%s%s", option->name,
                 option->letters);
        entry(page, term, option->meaning);
    }
}

static void about_flavors(Page *page)
{
    paragraph(page, "Choose one with `set flavor NAME`, or in the shell with `--flavor NAME`. The "
                    "first is the default, and `compare --with all` runs them all.");
    page_gap(page);
    for (size_t i = 0; rx_flavor_at(i); i++)
        entry(page, rx_flavor_name(rx_flavor_at(i)), rx_flavor_title(rx_flavor_at(i)));
}

static void about_conditions(Page *page)
{
    paragraph(page, "A breakpoint or watch stops only where its condition holds, as in `break "
                    "backtrack if pos > 3 && $1 eq \"ab\"`. Conditions have whole numbers, the "
                    "operators of C and Perl, and these values:");
    page_gap(page);
#define ENTRY(constant, name, field, meaning) entry(page, name, meaning);
    CONDITION_NAME_LIST(ENTRY)
#undef ENTRY
    entry(page, "$1, $name", "what the group holds; alone, whether it is set");
    entry(page, "length($1)", "the length of that");
}

static const struct {
    const char *name;
    void (*write)(Page *page);
} topics[] = {
    {"settings", about_settings},
    {"options", about_options},
    {"flavors", about_flavors},
    {"conditions", about_conditions},
};

static void name_options_of(Page *page, const RxFlavor *flavor)
{
    page_gap(page);
    page_printf(page, ROLE_PLAIN, "The %s flavor has these: ", rx_flavor_name(flavor));
    describe_options(page, rx_flavor_option_set(flavor));
    page_add(page, ROLE_PLAIN, ".");
    page_end_wrapped(page, 0);
}

static bool write_topic(Page *page, RxText name, const RxFlavor *flavor)
{
    for (size_t i = 0; i < RX_COUNT_OF(topics); i++) {
        if (name.length >= 4 && word_begins(name, topics[i].name)) {
            topics[i].write(page);
            if (topics[i].write == about_options)
                name_options_of(page, flavor);
            return true;
        }
    }
    return false;
}

static Status refuse_topic(Call *call, RxText topic)
{
    Suggestion suggestion = {.word = topic};
    for (size_t i = 0; command_at(i); i++)
        suggestion_offer(&suggestion, command_at(i)->name);
    for (size_t i = 0; i < RX_COUNT_OF(topics); i++)
        suggestion_offer(&suggestion, topics[i].name);
    if (suggestion.best)
        return call_fail(call, "there is no help on \"%.*s\": did you mean `help %s`?",
                         BRIEFLY(topic), suggestion.best);
    return call_fail(call,
                     "there is no help on \"%.*s\": `help` lists the commands, and `help "
                     "syntax` the pieces of a pattern",
                     BRIEFLY(topic));
}

/* The alias ? gives way to the quantifier. */
static Status explain_topic(Call *call, RxText topic, Place place)
{
    const Command *command = word_is(topic, "?") ? NULL : command_named(topic);
    const RxFlavor *flavor = call->debugger->settings.flavor;
    if (!command &&
        (write_topic(call->out, topic, flavor) || view_syntax_help(call->out, topic, flavor)))
        return STATUS_OK;
    const Command *here = command_find(topic, place, NULL);
    if (!here && !command)
        return refuse_topic(call, topic);
    help_command(call->out, here ? here : command, place);
    return STATUS_OK;
}

Status help_text(Call *call)
{
    Place place = call->place == IN_SHELL ? IN_SHELL : IN_PROMPT;
    RxText topic = text_trim(call->operand_count > 0 ? rx_text(call->operands[0]) : call->rest);
    if (topic.length == 0) {
        help_overview(call->out, place);
        return STATUS_OK;
    }
    size_t width = narrow(call->out);
    Status status = explain_topic(call, topic, place);
    call->out->width = width;
    return status;
}

void help_complete(Completion *completion)
{
    for (size_t i = 0; command_at(i); i++)
        completion_offer(completion, command_at(i)->name);
    for (size_t i = 0; i < RX_COUNT_OF(topics); i++)
        completion_offer(completion, topics[i].name);
    completion_offer(completion, "syntax");
}
