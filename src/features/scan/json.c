#include "src/features/scan/json.h"

#include "src/page/values.h"
#include "src/repair/checkup_json.h"

static const char *const excuse_names[] = {
    [EXCUSE_FLAG] = "allow",
    [EXCUSE_COMMENT] = "comment",
    [EXCUSE_BASELINE] = "baseline",
};

static void set_number(json_t *object, const char *key, size_t number)
{
    json_object_set_new(object, key, json_integer((json_int_t)number));
}

static json_t *place_value(const ScanFile *file, SourcePlace place)
{
    json_t *item = json_object();
    json_object_set_new(item, "file", value_prose(rx_text(file->path)));
    value_set_bytes(item, "file", rx_text(file->path));
    if (place.line > 0) {
        set_number(item, "line", place.line);
        set_number(item, "column", place.column);
    }
    return item;
}

json_t *entry_identity(const Entry *entry)
{
    const Question *question = &entry->check->question;
    json_t *item = place_value(entry->file, entry->place);
    json_object_set_new(item, "flavor", json_string(rx_flavor_name(question->setup.flavor)));
    value_set_bytes(item, "pattern", question->pattern);
    return item;
}

static void set_call(json_t *item, const Entry *entry)
{
    const Question *question = &entry->check->question;
    json_object_set_new(item, "options",
                        value_named_options(question->setup.flavor, question->setup.options));
    json_object_set_new(item, "all", json_boolean(question->search.all));
    if (question->split)
        json_object_set_new(item, "split", json_true());
    if (entry->replacement.data)
        value_set_bytes(item, "replace", entry->replacement);
    json_object_set_new(item, "call",
                        entry->call_name
                            ? json_pack("{so sI}", "name", value_prose(rx_text(entry->call_name)),
                                        "line", (json_int_t)entry->call_line)
                            : json_null());
}

static void set_verdict(json_t *item, const Entry *entry)
{
    Checkup checkup = entry->check->checkup;
    checkup.quoting = entry->use ? &entry->use->quoting : NULL;
    json_object_set_new(item, "level", json_string(level_name(entry->check->level)));
    if (entry->excuse != EXCUSE_NONE)
        json_object_set_new(item, "excuse", json_string(excuse_names[entry->excuse]));
    if (entry->check->is_invalid)
        value_set_error(item, entry->check->error);
    else if (entry->check->error)
        json_object_update_new(item, json_pack("{ss sn sb so}", "growth", "unknown", "degree",
                                               "proved", false, "reason",
                                               value_prose(rx_text(check_reason(entry->check)))));
    else
        value_set_checkup(item, &checkup);
    if (!checkup.fixes)
        json_object_set_new(item, "fixes", json_array());
}

static bool add_patterns(Call *call, const ScanFile *file)
{
    bool going = true;
    for (size_t i = 0; going && i < file->entries.count; i++) {
        json_t *item = entry_identity(&file->entries.items[i]);
        set_call(item, &file->entries.items[i]);
        set_verdict(item, &file->entries.items[i]);
        going = call_add_to_list(call, item);
    }
    return going;
}

static bool add_omissions(Call *call, const ScanFile *file, const Omission *items, size_t count)
{
    bool going = true;
    for (size_t i = 0; going && i < count; i++) {
        json_t *item = place_value(file, items[i].place);
        if (items[i].reason)
            json_object_set_new(item, "reason", value_prose(rx_text(items[i].reason)));
        json_object_set_new(item, "message", value_prose(rx_text(items[i].message)));
        going = call_add_to_list(call, item);
    }
    return going;
}

void scan_answer(Call *call, const Scan *scan)
{
    const ScanFile *files = scan->files.items;
    Totals totals = scan_totals(scan);
    set_number(call->answer, "version", SCAN_JSON_VERSION);
    set_number(call->answer, "files", totals.files);
    set_number(call->answer, "failing", totals.failing);
    bool going = true;
    call_open_list(call, "patterns");
    for (size_t i = 0; going && i < scan->files.count; i++)
        going = add_patterns(call, &files[i]);
    call_open_list(call, "skipped");
    for (size_t i = 0; going && i < scan->files.count; i++)
        going = add_omissions(call, &files[i], files[i].skipped.items, files[i].skipped.count);
    call_open_list(call, "remarks");
    for (size_t i = 0; going && i < scan->files.count; i++)
        going = add_omissions(call, &files[i], files[i].remarks.items, files[i].remarks.count);
}
