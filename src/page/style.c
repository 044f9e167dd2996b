#include "src/page/style.h"

const RoleStyle *role_style(Role role)
{
#define ROLE_STYLE(constant, name, hue, attributes) {name, HUE_##hue, attributes},
    static const RoleStyle styles[] = {ROLE_LIST(ROLE_STYLE)};
#undef ROLE_STYLE
    return &styles[role];
}

Role role_of_group(uint32_t group)
{
    const uint32_t roles = ROLE_GROUP_3 - ROLE_GROUP_1 + 1;
    return group == 0 ? ROLE_MATCHED : (Role)(ROLE_GROUP_1 + (group - 1) % roles);
}

const char *glyph_text(Glyph glyph, bool ascii)
{
#define GLYPH_FORMS(constant, unicode, plain) {unicode, plain},
    static const char *const forms[][2] = {GLYPH_LIST(GLYPH_FORMS)};
#undef GLYPH_FORMS
    return forms[glyph][ascii];
}

Glyph glyph_bar(double share)
{
    const int highest = GLYPH_BAR_8 - GLYPH_BAR_1;
    if (!(share > 0))
        return GLYPH_BAR_1;
    return share >= 1 ? GLYPH_BAR_8 : (Glyph)(GLYPH_BAR_1 + (int)(share * highest + 0.5));
}
