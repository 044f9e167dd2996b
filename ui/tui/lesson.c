#include "ui/tui/lesson.h"

#include <strings.h>

#include "src/features/lessons/tutor_view.h"
#include "src/page/say.h"
#include "ui/tui/editor.h"
#include "ui/tui/panes.h"
#include "ui/tui/prompt.h"
#include "ui/tui/screen.h"

static TutorState state_of(const Tui *tui)
{
    return tui->console.lesson ? tutor_state(tui->console.lesson) : (TutorState){0};
}

bool lesson_at_question(const Tui *tui)
{
    return state_of(tui).question;
}

bool lesson_at_open_question(const Tui *tui)
{
    return state_of(tui).question && !state_of(tui).solved;
}

bool lesson_at_exercise(const Tui *tui)
{
    return state_of(tui).exercise;
}

bool lesson_is_answering(const Tui *tui)
{
    return tui->mode == MODE_EDIT && tui->editor.pane == PANE_PATTERN && lesson_at_exercise(tui);
}

bool lesson_names_a_pane(const Tui *tui)
{
    return state_of(tui).view || state_of(tui).exercise;
}

PaneId lesson_pane(const Tui *tui)
{
    const char *view = state_of(tui).view;
    if (!view || lesson_is_answering(tui))
        return lesson_at_exercise(tui) ? PANE_SUBJECTS : PANE_CAPTURES;
    for (PaneId id = 0; id < SIDE_PANE_COUNT; id++)
        if (strcasecmp(view, pane_of(id)->title) == 0)
            return id;
    return strcmp(view, "choices") == 0 ? PANE_STACK : PANE_CAPTURES;
}

void lesson_open_box(Tui *tui)
{
    tui->player.on = false;
    if (lesson_at_exercise(tui))
        editor_open(tui, PANE_PATTERN);
    else
        prompt_open(tui, MODE_PREDICT, "Your answer: ", rx_text(""));
}

/* Once a prediction's match is on show, the keys are for stepping through it. */
static void invite_answer(Tui *tui)
{
    TutorState state = state_of(tui);
    if (state.question && !state.solved && (state.exercise || !state.debugger) &&
        tui->mode == MODE_BROWSE && tui->overlay == PANE_NONE)
        lesson_open_box(tui);
}

void lesson_follow(Tui *tui)
{
    TutorState state = state_of(tui);
    LessonPlace *seen = &tui->seen_lesson;
    bool is_new_page = !seen->is_open || state.page != seen->page;
    if (!tui->console.lesson || (!is_new_page && state.revision == seen->revision)) {
        seen->is_open = tui->console.lesson != NULL;
        return;
    }
    *seen = (LessonPlace){true, state.page, state.revision};
    tui->panes[PANE_LESSON].scroll = 0;
    tui->focus = PANE_LESSON;
    tui->picked = PANE_NONE;
    if (is_new_page)
        invite_answer(tui);
}

void lesson_hand_in(Tui *tui, RxText prediction)
{
    if ((lesson_at_exercise(tui) ? tui->debugger->source : prediction).length == 0) {
        say(screen_message(tui), "Type your answer first. To skip it, press `Esc` and then `]`.");
    } else {
        Buffer line = {0};
        buffer_printf(&line, "answer%s%.*s", prediction.length > 0 ? " " : "",
                      (int)prediction.length, prediction.data);
        prompt_run(tui, buffer_text(&line));
        buffer_free(&line);
        lesson_follow(tui);
    }
    invite_answer(tui);
}
