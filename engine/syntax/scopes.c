/* Which options are in force where, and which setting put them there. */
#include "engine/syntax/parser.h"

bool rx_apply_setting(RxParser *p, RxParseMode *mode, RxSpan span, RxOptionSet on, RxOptionSet off)
{
    RxSetting setting = {p->expansion ? p->expansion->span : span, on, off, mode->setting};
    mode->setting = rx_arena_copy(&p->tree->arena, &setting, 1, sizeof setting);
    mode->options = (mode->options | on) & ~off;
    return mode->setting || rx_fail_memory(p);
}

bool rx_apply_everywhere(RxParser *p, RxSpan span, RxOptionSet on, RxOptionSet off)
{
    if (p->second_pass)
        return true;
    p->needs_second_pass = true;
    return rx_apply_setting(p, &p->whole_pattern, span, on, off);
}

bool rx_imply_unicode(RxParser *p, RxSpan span)
{
    if (!RX_ALLOWS(p, UNICODE_BY_USE) || rx_option_on(p, RX_UTF | RX_UCP) || p->implied)
        return true;
    p->implied = RX_UCP;
    p->tree->options |= RX_UCP;
    return rx_apply_everywhere(p, span, RX_UCP, 0);
}

bool rx_enter_mode(RxParser *p, RxParseMode mode)
{
    p->mode = mode;
    if (p->expansion)
        return true;
    if (p->scopes.count > 1 && p->scopes.items[p->scopes.count - 1].span.start == p->at)
        p->scopes.count--; /* it would be empty */
    const RxScope *last = &p->scopes.items[p->scopes.count - 1];
    if (last->options == mode.options && last->setting == mode.setting)
        return true;
    RxScope scope = {{p->at, p->at}, mode.options, mode.setting};
    return RX_PUSH(&p->scopes, scope) || rx_fail_memory(p);
}

bool rx_finish_scopes(RxParser *p)
{
    RxScope *scopes = p->scopes.items;
    uint32_t count = (uint32_t)p->scopes.count;
    uint32_t length = (uint32_t)p->text.length;
    if (count > 1 && scopes[count - 1].span.start == length)
        count--;
    for (uint32_t i = 0; i < count; i++)
        scopes[i].span.end = i + 1 < count ? scopes[i + 1].span.start : length;
    p->tree->scopes = rx_arena_copy(&p->tree->arena, scopes, count, sizeof *scopes);
    p->tree->scope_count = count;
    return p->tree->scopes || rx_fail_memory(p);
}
