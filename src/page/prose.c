#include "src/page/prose.h"

#include "src/page/values.h"

json_t *prose_take(Page *page)
{
    Buffer text = {0};
    page_plain_text(page, &text);
    json_t *string = value_prose(buffer_text(&text));
    buffer_free(&text);
    page_free(page);
    return string;
}
