/* What people bring from other programs: finding, copying, and their own editor. */
#include "src/features/habits/clipboard.h"
#include "src/features/habits/find.h"
#include "src/features/habits/visual.h"

static void complete_copy(Completion *completion)
{
    completion_offer_first(completion, CLIPBOARD_CHOICES);
}

static void complete_edit(Completion *completion)
{
    completion_offer_first(completion, VISUAL_CHOICES);
}

const Command habit_commands[] = {
    {
        .name = "find",
        .since = RELEASE_0_2,
        .usage = "TEXT",
        .summary = "find text in the subject, and go to the next step that mentions it",
        .help = "TEXT is the rest of the line, and is no pattern. Without capitals it is found in "
                "either case. Enter finds the next step.",
        .places = IN_SESSION,
        .needs = NEEDS_TRACE,
        .verbatim = true,
        .repeats = true,
        .text = find_command,
    },
    {
        .name = "copy",
        .since = RELEASE_0_2,
        .usage = "[WHAT]",
        .summary = "copy the pattern, its literal, a match, the subject or the result",
        .help =
            "WHAT is `pattern` unless it is `literal`, `match`, `subject` or `result`. The text "
            "goes to the clipboard through the terminal (OSC 52), so it works over ssh; some "
            "terminals have to be told to allow that, and tmux wants `set-clipboard on`.",
        .places = IN_PROMPT,
        .max_operands = 1,
        .complete = complete_copy,
        .text = clipboard_command,
    },
    {
        .name = "edit",
        .since = RELEASE_0_2,
        .usage = "[WHAT]",
        .summary = "edit the pattern, subject or replacement in your own editor",
        .help = "WHAT is `pattern` unless it is `subject` or `replacement`. The editor is $VISUAL, "
                "else $EDITOR, else vi. A line end that it adds at the very end is dropped.",
        .places = IN_PROMPT,
        .max_operands = 1,
        .changes = true,
        .complete = complete_edit,
        .text = visual_command,
    },
    {0},
};
