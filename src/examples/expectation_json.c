#include "src/examples/expectation_json.h"

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/input/failure.h"
#include "src/page/values.h"

static bool read_match(const json_t *value, Expectations *list, RxError *error)
{
    if (!json_is_boolean(value) && !json_is_string(value))
        return input_fail(error, "\"match\" must be true, false or the text of the match");
    PUSH(list, (Expectation){.kind = json_is_false(value) ? EXPECT_NO_MATCH : EXPECT_MATCH,
                             .text = value_text(value)});
    return true;
}

static bool read_groups(json_t *groups, Expectations *list, RxError *error)
{
    bool sound = json_is_object(groups);
    for (void *at = json_object_iter(groups); sound && at; at = json_object_iter_next(groups, at)) {
        const json_t *value = json_object_iter_value(at);
        sound = json_is_string(value) || json_is_null(value);
        PUSH(list, (Expectation){.kind = json_is_null(value) ? EXPECT_UNSET : EXPECT_CAPTURE,
                                 .group = rx_text(json_object_iter_key(at)),
                                 .text = value_text(value)});
    }
    return sound || input_fail(error, "\"groups\" must give each group a string or null");
}

static bool read_texts(const json_t *values, ExpectationKind kind, RxArena *arena,
                       Expectations *list, RxError *error)
{
    size_t count = json_array_size(values);
    RxText *texts = memory_alloc_in(arena, count, sizeof *texts);
    bool sound = json_is_array(values), splits = kind == EXPECT_PARTS;
    for (size_t i = 0; sound && i < count; i++) {
        texts[i] = value_text(json_array_get(values, i));
        sound = texts[i].data || (splits && json_is_null(json_array_get(values, i)));
    }
    PUSH(list, (Expectation){.kind = kind, .texts = texts, .text_count = count});
    return sound || input_fail(error, splits ? "\"parts\" must be a list of strings and nulls"
                                             : "\"all\" must be a list of strings");
}

bool example_read_json(const json_t *object, RxArena *arena, Expectations *list, RxError *error)
{
    json_t *value;
    return (!(value = value_member(object, "match")) || read_match(value, list, error)) &&
           (!(value = value_member(object, "groups")) || read_groups(value, list, error)) &&
           (!(value = value_member(object, "all")) ||
            read_texts(value, EXPECT_ALL, arena, list, error)) &&
           (!(value = value_member(object, "parts")) ||
            read_texts(value, EXPECT_PARTS, arena, list, error));
}
