/* Completion of a typed line. */
#include "engine/tree/tree.h"
#include "src/base/memory.h"
#include "src/input/words.h"
#include "src/shell/catalog.h"
#include "src/shell/line.h"

static void offer_text(Completion *completion, RxText candidate)
{
    char *copy = memory_copy_text(candidate);
    if (completion->word.length == 0 || word_begins(completion->word, copy))
        PUSH(&completion->matches, copy);
    else
        free(copy);
}

void completion_offer(Completion *completion, const char *candidate)
{
    offer_text(completion, rx_text(candidate));
}

void completion_offer_first(Completion *completion, const char *words)
{
    for (RxText rest = rx_text(words); completion->before.length == 0 && rest.length > 0;)
        offer_text(completion, take_word(&rest));
}

void completion_offer_choices(Completion *completion, const Flag *flag)
{
    for (size_t i = 0; flag_choice(flag, i).data; i++)
        offer_text(completion, flag_choice(flag, i));
}

void completion_offer_files(Completion *completion)
{
    completion->files = true;
}

void completion_offer_groups(Completion *completion)
{
    if (!completion->debugger->pattern)
        return;
    const RxTree *tree = rx_pattern_tree(completion->debugger->pattern);
    for (uint32_t i = 0; i < tree->name_count; i++)
        offer_text(completion, tree->names[i].name);
    for (uint32_t group = 1; group < tree->group_count; group++) {
        char number[16];
        snprintf(number, sizeof number, "%u", group);
        completion_offer(completion, number);
    }
}

static RxText last_word(RxText line)
{
    size_t start = line.length;
    while (start > 0 && line.data[start - 1] != ' ' && line.data[start - 1] != '\t')
        start--;
    return (RxText){line.data + start, line.length - start};
}

/* Returns whether the word is a flag, or a flag's value. */
static bool complete_flag(Completion *completion, const Command *command)
{
    RxText previous = last_word(completion->before);
    bool is_flag = completion->word.length > 0 && completion->word.data[0] == '-';
    for (const Flag *flag = flag_table; flag < flag_table + FLAG_TOTAL; flag++) {
        char name[40], letter[] = {'-', flag->letter, '\0'};
        snprintf(name, sizeof name, "--%s%s", flag_is_negated(flag) ? "no-" : "", flag->name);
        if (!command_takes(command, flag, IN_PROMPT))
            continue;
        if (is_flag) {
            completion_offer(completion, name);
        } else if (flag->type != FLAG_TYPE_SWITCH &&
                   (word_is(previous, name) || rx_text_equal(previous, rx_text(letter)))) {
            completion_offer_choices(completion, flag);
            completion->files = flag->type == FLAG_TYPE_FILE;
            return true;
        }
    }
    return is_flag;
}

Completion command_complete(const Debugger *debugger, RxText line)
{
    Completion completion = {.debugger = debugger, .word = last_word(line)};
    RxText rest = text_trim((RxText){line.data, line.length - completion.word.length});
    const Command *command;
    if (rest.length == 0) {
        for (size_t i = 0; (command = command_at(i)); i++)
            if ((command->places & IN_PROMPT) && command->name[0] != '/')
                completion_offer(&completion, command->name);
        return completion;
    }
    command = command_of_line(rest, IN_PROMPT);
    take_word(&rest);
    completion.before = text_trim(rest);
    if (command && (command->verbatim || !complete_flag(&completion, command)) && command->complete)
        command->complete(&completion);
    return completion;
}

void completion_free(Completion *completion)
{
    for (size_t i = 0; i < completion->matches.count; i++)
        free(completion->matches.items[i]);
    free(completion->matches.items);
}
