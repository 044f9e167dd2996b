#include "src/shell/catalog.h"

#include "src/base/suggest.h"
#include "src/input/failure.h"
#include "src/input/words.h"

static bool has_alias(const Command *command, RxText word)
{
    RxText aliases = rx_text(command->aliases ? command->aliases : "");
    while (aliases.length > 0) {
        RxText alias = take_word(&aliases);
        if (alias.length == word.length && word_begins(word, alias.data))
            return true;
    }
    return false;
}

static const Command *named_in(RxText name, unsigned places)
{
    const Command *command;
    for (size_t i = 0; (command = command_at(i)); i++)
        if ((command->places & places) &&
            (word_is(name, command->name) || has_alias(command, name)))
            break;
    return command;
}

const Command *command_named(RxText name)
{
    return named_in(name, IN_ALL);
}

static bool could_be(RxText word, const Command *command, Release release)
{
    return (command->places & IN_SESSION) && command->since == release &&
           word_begins(word, command->name);
}

/* Where one candidate begins all the others, as subject does subjects, it is the one meant. */
static const Command *by_prefix(RxText word, Release release, Buffer *candidates)
{
    const Command *command, *shortest = NULL;
    for (size_t i = 0; (command = command_at(i)); i++)
        if (could_be(word, command, release) &&
            (!shortest || strlen(command->name) < strlen(shortest->name)))
            shortest = command;
    bool unique = true;
    for (size_t i = 0; shortest && (command = command_at(i)); i++) {
        if (could_be(word, command, release)) {
            buffer_printf(candidates, "%s%s", candidates->length ? ", " : "", command->name);
            unique &= word_begins(rx_text(shortest->name), command->name);
        }
    }
    return unique ? shortest : NULL;
}

static const char *setting_named(RxText word)
{
    char name[32];
    snprintf(name, sizeof name, "%.*s", BRIEFLY(word));
    const Flag *flag = flag_named(name);
    if (flag && (flag_is_setting(flag) || flag->id == FLAG_PREFIX || flag->id == FLAG_WHOLE))
        return flag->name;
    return option_named(name) ? option_named(name)->name : NULL;
}

/* What people who come from other tools call a command. */
static const char *synonym_of(RxText word)
{
    static const struct {
        const char *word, *command;
    } synonyms[] = {
        {"regex", "pattern"},      {"regexp", "pattern"},  {"rx", "pattern"},
        {"expression", "pattern"}, {"text", "subject"},    {"string", "subject"},
        {"str", "subject"},        {"input", "subject"},   {"data", "subject"},
        {"test", "subject"},       {"groups", "captures"}, {"substitute", "replace"},
        {"template", "replace"},   {"flags", "set flags"}, {"assert", "expect"},
        {"search", "match"},       {"find", "match"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(synonyms); i++)
        if (word_is(word, synonyms[i].word))
            return synonyms[i].command;
    return NULL;
}

const char *command_meant_by(RxText word, Place place)
{
    if ((place & IN_SESSION) && synonym_of(word))
        return synonym_of(word);
    Suggestion suggestion = {.word = word};
    const Command *command;
    for (size_t i = 0; (command = command_at(i)); i++)
        if (command->places & place)
            suggestion_offer(&suggestion, command->name);
    return suggestion.best;
}

static void refuse_unknown(RxText word, Place place, RxError *error)
{
    const char *meant = command_meant_by(word, place);
    input_fail(error, "there is no command \"%.*s\"", BRIEFLY(word));
    char lead[64];
    if (meant)
        snprintf(lead, sizeof lead, "did you mean `%s`?", meant);
    else
        snprintf(lead, sizeof lead, "`%shelp` lists them.", place & IN_SESSION ? "" : "rxdbg ");
    if ((place & IN_SESSION) && setting_named(word))
        rx_error_hint(error, "did you mean `set %s`?", setting_named(word));
    else if ((place & IN_SESSION) && word_is(word, "info"))
        rx_error_hint(error, "leave that word out: `breakpoints`, `captures`, `stack`");
    else if ((place & IN_SESSION) && word_is(word, "print"))
        rx_error_hint(error, "`captures` shows the groups and variables, and `where` the position");
    else if (place == IN_SHELL)
        rx_error_hint(error, "%s If it is a pattern, write `rxdbg debug %.*s`.", lead,
                      BRIEFLY(word));
    else if (place == IN_PROMPT && !meant)
        rx_error_hint(error, "%s To enter a pattern, put `pattern` before it.", lead);
    else
        rx_error_hint(error, "%s", lead);
}

static void refuse_here(const Command *command, Place place, RxError *error)
{
    if (place == IN_SCRIPT) {
        input_fail(error, "`%s` cannot be used in a script", command->name);
        rx_error_hint(error, "a script never writes a file or takes over the terminal");
    } else if (place == IN_BATCH) {
        input_fail(error, "`%s` cannot be used in a batch request", command->name);
    } else if (place == IN_SHELL) {
        input_fail(error, "`%s` is a command of the REPL, which `rxdbg` alone starts",
                   command->name);
        rx_error_hint(error, "if it is a pattern, put `debug` before it");
    } else {
        input_fail(error, "`%s` works only from the shell, as `rxdbg %s`", command->name,
                   command->name);
    }
}

const Command *command_find(RxText word, Place place, RxError *error)
{
    Buffer candidates = {0};
    const Command *command = named_in(word, place);
    if (!command)
        command = command_named(word);
    if (command && !(place & IN_SESSION) && !word_is(word, command->name))
        command = NULL;
    for (Release release = RELEASE_0_1; release < RELEASE_COUNT; release++)
        if (!command && candidates.length == 0 && (place & IN_SESSION))
            command = by_prefix(word, release, &candidates);
    if (!command && candidates.length > 0)
        input_fail(error, "\"%.*s\" could be any of: %s", BRIEFLY(word),
                   buffer_string(&candidates));
    else if (!command)
        refuse_unknown(word, place, error);
    else if (!(command->places & place))
        refuse_here(command, place, error);
    buffer_free(&candidates);
    return command && (command->places & place) ? command : NULL;
}

void command_usage(const Command *command, Place place, Buffer *out)
{
    buffer_add_string(out, command->name);
    bool takes_pattern = place == IN_SHELL && command->needs >= NEEDS_SOURCE;
    if (command->usage && (!takes_pattern || command->leads))
        buffer_printf(out, "%s%s", command->name[0] == '/' ? "" : " ", command->usage);
    if (takes_pattern)
        buffer_add_string(out, command->needs == NEEDS_PATTERN ? " PATTERN" : " PATTERN [SUBJECT]");
    if (takes_pattern && command->trails)
        buffer_printf(out, " %s", command->usage);
}
