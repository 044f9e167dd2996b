#include "ui/tui/player.h"

#include "src/base/clock.h"
#include "src/debugger/hits.h"
#include "src/debugger/motion.h"
#include "src/page/say.h"
#include "ui/tui/screen.h"
#include "ui/tui/work.h"

enum {
    MOST_FRAMES = 20, /* a second; above that speed a frame takes several steps */
    USUAL_SPEED = 1,
};

static const int SPEEDS[] = {1, 2, 4, 10, 20, 100, 1000, 10000};

int player_speed(const Tui *tui)
{
    return SPEEDS[USUAL_SPEED + tui->player.speed];
}

static void wind_up(Tui *tui)
{
    tui->player.due = clock_milliseconds() + 1000 / RX_MIN(player_speed(tui), MOST_FRAMES);
}

static bool is_at_end(Debugger *debugger)
{
    return !debugger_reach(debugger, debugger_step_number(debugger) + 1);
}

void player_toggle(Tui *tui)
{
    tui->player.on = !tui->player.on && debugger_step(tui->debugger);
    if (tui->player.on && is_at_end(tui->debugger))
        debugger_goto(tui->debugger, 1);
    wind_up(tui);
}

void player_change_speed(Tui *tui, int change)
{
    int index = USUAL_SPEED + tui->player.speed + change;
    if (index >= 0 && index < (int)RX_COUNT_OF(SPEEDS))
        tui->player.speed += change;
    wind_up(tui);
    SAY(screen_message(tui), "Speed: {} a second.", as_count(player_speed(tui), "step"));
}

int player_delay(const Tui *tui)
{
    return tui->player.on ? (int)RX_MAX(tui->player.due - clock_milliseconds(), 0) : -1;
}

/* Goes back to the first breakpoint that has been passed since the step `from`. */
static bool stop_at_breakpoint(Tui *tui, uint64_t from)
{
    Debugger *debugger = tui->debugger;
    StepRange passed = steps_after(from);
    passed.high = debugger_step_number(debugger);
    buffer_clear(&debugger->stop_reason);
    uint64_t hit = search_breakpoints(debugger, passed);
    if (hit == 0)
        return false;
    page_add_text(screen_message(tui), ROLE_PLAIN, buffer_text(&debugger->stop_reason), 0);
    return debugger_goto(debugger, hit);
}

void player_advance(Tui *tui)
{
    if (player_delay(tui) != 0)
        return;
    Debugger *debugger = tui->debugger;
    uint64_t from = debugger_step_number(debugger);
    work_begin(tui, WORK_DRAWING);
    bool moved =
        motion_step(debugger, FORWARD, (uint64_t)RX_MAX(player_speed(tui) / MOST_FRAMES, 1));
    tui->player.on = moved && !stop_at_breakpoint(tui, from) && !is_at_end(debugger);
    wind_up(tui);
}
